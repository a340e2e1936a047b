package dev.fenceline.sim.explore;

import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.model.MemoryModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds executions the slow and obvious way: guess each load's value, then which store it reads,
 * then each location's coherence order, and keep the candidates that the {@link Axioms} allow.
 */
final class ReferenceEnumerator {
  private static final int MOST_CANDIDATES = 400;

  private final List<Runnable> candidates = new ArrayList<>();
  private final Map<MemoryModel, List<String>> found = new HashMap<>();

  private record Guess(Operation operation, long value) {}

  /** The program's values must lie below {@link RandomPrograms#VALUES}. */
  ReferenceEnumerator(Program program) {
    List<List<List<Guess>>> runs =
        IntStream.range(0, program.threads())
            .mapToObj(thread -> runsOf(program, thread, List.of(), List.of()))
            .toList();
    for (List<List<Guess>> combination : product(runs)) {
      candidatesOf(withInitialStores(combination.stream().flatMap(List::stream).toList()));
    }
  }

  /** Whether there are too many candidates to judge in a test. */
  boolean isTooBig() {
    return candidates.size() > MOST_CANDIDATES;
  }

  /** Returns each execution in the form of {@link Executions#describe}. */
  List<String> executions(MemoryModel model) {
    candidates.forEach(Runnable::run);
    candidates.clear();
    return found.getOrDefault(model, List.of());
  }

  private static List<List<Guess>> runsOf(
      Program program, int thread, List<Long> answers, List<Guess> done) {
    Strand strand = program.start(thread);
    Request request = strand.next(0);
    for (long answer : answers) {
      request = strand.next(answer);
    }
    if (request instanceof Request.End) {
      return List.of(done);
    }
    List<List<Guess>> runs = new ArrayList<>();
    boolean loads = request instanceof Request.Load || request instanceof Request.Modify;
    for (long value = 0; value < (loads ? RandomPrograms.VALUES : 1); value++) {
      List<Guess> next = new ArrayList<>(done);
      if (loads) {
        next.add(new Guess(new Operation(thread, request, Operation.Kind.LOAD, 0), value));
      }
      if (request instanceof Request.Modify modify && modify.update().appliesTo(value)) {
        next.add(store(thread, request, modify.update().apply(value)));
      } else if (request instanceof Request.Store store) {
        next.add(store(thread, request, store.value()));
      } else if (!loads) {
        next.add(new Guess(new Operation(thread, request, Operation.Kind.FENCE, 0), 0));
      }
      runs.addAll(runsOf(program, thread, plus(answers, value), next));
    }
    return runs;
  }

  private static Guess store(int thread, Request request, long value) {
    return new Guess(new Operation(thread, request, Operation.Kind.STORE, value), value);
  }

  private static List<Guess> withInitialStores(List<Guess> events) {
    Site nowhere = new Site(0, Dependencies.NONE, "");
    Stream<Guess> initial =
        events.stream()
            .map(event -> event.operation.location)
            .filter(Objects::nonNull)
            .distinct()
            .map(location -> store(-1, new Request.Store(nowhere, location, Mode.PLAIN, 0), 0));
    return Stream.concat(initial, events.stream()).toList();
  }

  private void candidatesOf(List<Guess> guesses) {
    List<Operation> events = guesses.stream().map(Guess::operation).toList();
    List<List<Integer>> sources = new ArrayList<>();
    List<List<List<Integer>>> orders = new ArrayList<>();
    if (isTooBig() || !guesses.stream().allMatch(guess -> isStored(guess, guesses))) {
      return;
    }
    for (Guess guess : guesses) {
      List<Integer> rivals =
          IntStream.range(0, events.size())
              .filter(
                  i ->
                      events.get(i).isStore() && events.get(i).location == guess.operation.location)
              .boxed()
              .toList();
      sources.add(
          guess.operation.isLoad()
              ? rivals.stream().filter(i -> guesses.get(i).value == guess.value).toList()
              : List.of(-1));
      if (guess.operation.thread < 0) {
        orders.add(permutations(List.of(rivals.get(0)), rivals.subList(1, rivals.size())));
      }
    }
    for (List<Integer> rf : product(sources)) {
      for (List<List<Integer>> co : product(orders)) {
        candidates.add(() -> judge(events, rf, co));
      }
      if (isTooBig()) {
        return;
      }
    }
  }

  private static boolean isStored(Guess guess, List<Guess> guesses) {
    return !guess.operation.isLoad()
        || guesses.stream()
            .anyMatch(
                store ->
                    store.operation.isStore()
                        && store.operation.location == guess.operation.location
                        && store.value == guess.value);
  }

  private void judge(List<Operation> events, List<Integer> sources, List<List<Integer>> orders) {
    int[] positions = new int[events.size()];
    orders.forEach(order -> order.forEach(store -> positions[store] = order.indexOf(store)));
    Relation rf = Relation.of(events.size(), (store, load) -> sources.get(load) == store);
    Relation co =
        Relation.of(
            events.size(),
            (a, b) ->
                events.get(a).isStore()
                    && events.get(a).location == events.get(b).location
                    && positions[a] < positions[b]);
    Axioms axioms = new Axioms(events, rf, co);
    String description =
        IntStream.range(0, events.size())
            .filter(i -> events.get(i).thread >= 0 && events.get(i).location != null)
            .mapToObj(
                i ->
                    Executions.describe(
                        events.get(i), positions[sources.get(i) < 0 ? i : sources.get(i)]))
            .collect(joining(" "));
    for (MemoryModel model : MemoryModel.ALL) {
      if (axioms.allow(model.toString())) {
        found.computeIfAbsent(model, unused -> new ArrayList<>()).add(description);
      }
    }
  }

  private static List<List<Integer>> permutations(List<Integer> start, List<Integer> rest) {
    if (rest.isEmpty()) {
      return List.of(start);
    }
    return rest.stream()
        .flatMap(
            next ->
                permutations(plus(start, next), rest.stream().filter(i -> !i.equals(next)).toList())
                    .stream())
        .toList();
  }

  private static <T> List<List<T>> product(List<List<T>> factors) {
    List<List<T>> tuples = List.of(List.of());
    for (List<T> factor : factors) {
      tuples =
          tuples.stream().flatMap(tuple -> factor.stream().map(item -> plus(tuple, item))).toList();
    }
    return tuples;
  }

  private static <T> List<T> plus(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }
}
