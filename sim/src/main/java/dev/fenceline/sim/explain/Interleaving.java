package dev.fenceline.sim.explain;

import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Lays an execution out in one sequence that keeps each thread's order. If no such sequence has
 * every load reading the latest store, it gives that up as late as it can.
 */
public final class Interleaving {
  private final Graph graph;
  private final List<Deque<Event>> threads = new ArrayList<>();
  private final Set<Event> placed = new LinkedHashSet<>();

  private Interleaving(Graph graph) {
    this.graph = graph;
    for (int thread = 0; thread < graph.threads(); thread++) {
      threads.add(new ArrayDeque<>(graph.thread(thread)));
    }
  }

  public static List<Event> of(Graph graph) {
    return new Interleaving(graph).build();
  }

  private List<Event> build() {
    List<Predicate<Event>> preferences =
        List.of(
            event ->
                event.operation.kind != Operation.Kind.CLOCK
                    && graph.canComeNext(event, this::isPlaced),
            this::isNextOnTheClock,
            event -> event.operation.isStore() && isPlaced(overwrittenBy(event)),
            event -> !event.operation.isLoad() || isPlaced(event.store()),
            event -> true);
    int current = 0;
    while (placed.size() < graph.size()) {
      int from = current;
      current =
          preferences.stream()
              .flatMap(wanted -> threadWhoseNextIs(wanted, from).stream())
              .findFirst()
              .orElseThrow();
      Deque<Event> thread = threads.get(current);
      placed.add(thread.remove());
      if (!thread.isEmpty() && thread.element().operation.completesUpdate()) {
        placed.add(thread.remove());
      }
    }
    return List.copyOf(placed);
  }

  private Optional<Integer> threadWhoseNextIs(Predicate<Event> wanted, int from) {
    for (int i = 0; i < threads.size(); i++) {
      int thread = (from + i) % threads.size();
      if (!threads.get(thread).isEmpty() && wanted.test(threads.get(thread).element())) {
        return Optional.of(thread);
      }
    }
    return Optional.empty();
  }

  private boolean isNextOnTheClock(Event event) {
    return event.operation.kind == Operation.Kind.CLOCK
        && threads.stream()
            .map(Deque::peek)
            .noneMatch(
                other ->
                    other != null
                        && other.operation.kind == Operation.Kind.CLOCK
                        && other.time() < event.time());
  }

  private Event overwrittenBy(Event store) {
    return graph.history(store.operation).store(store.position() - 1);
  }

  private boolean isPlaced(Event event) {
    return event.isInitial() || placed.contains(event);
  }
}
