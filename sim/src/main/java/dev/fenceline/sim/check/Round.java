package dev.fenceline.sim.check;

import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.explain.Interleaving;
import dev.fenceline.sim.explain.Witness;
import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.explore.Explorer;
import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.jvm.Bound;
import dev.fenceline.sim.jvm.Ending;
import dev.fenceline.sim.jvm.JvmProgram;
import dev.fenceline.sim.model.MemoryModel;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One search of a test's executions, from start to finish, unless a new fact ends it. */
final class Round {
  static final String SAMPLED = "stopped after its last sample";
  private static final int MOST_OUTCOMES = 10_000;

  private final JvmProgram program;
  private final Subject subject;
  private final MemoryModel model;
  private final Settings settings;
  private final Explorer explorer;
  private final Races races = new Races();
  private final Map<String, Tally> outcomes = new HashMap<>();
  private long executions;
  private @Nullable Failure failure;
  private int failureSize = Integer.MAX_VALUE;

  /** Why the search did not finish. */
  private @Nullable String cutShort;

  private static final class Tally {
    final @Nullable String objection;
    long count;

    Tally(@Nullable String objection) {
      this.objection = objection;
    }
  }

  Round(JvmProgram program, Subject subject, MemoryModel model, Settings settings) {
    this.program = program;
    this.subject = subject;
    this.model = model;
    this.settings = settings;
    this.explorer = new Explorer(program, model, settings.search());
  }

  Verdict run(Deadline deadline, Consumer<Supplier<String>> progress) {
    Supplier<String> message =
        () ->
            String.format(
                Locale.ROOT, "%s under %s, execution %,d", subject.name(), model, executions);
    explorer.heed(deadline);
    while (cutShort == null) {
      Explorer.Descent descent = explorer.next();
      if (descent == Explorer.Descent.EXHAUSTED) {
        break;
      } else if (descent == Explorer.Descent.TOO_LONG && !deadline.hasPassed()) {
        cutShort =
            "stopped at a thread with more than "
                + Explorer.MAX_EVENTS_PER_THREAD
                + " shared accesses";
      } else if (descent == Explorer.Descent.EXECUTION) {
        judge();
      }
      if (cutShort == null
          && settings.search() instanceof Search.Sampled
          && executions == settings.samples()) {
        cutShort = SAMPLED;
      } else if (cutShort == null && deadline.hasPassed()) {
        cutShort = "stopped at " + deadline;
      }
      progress.accept(message);
    }
    return verdict();
  }

  private void judge() {
    executions++;
    Graph graph = explorer.graph();
    Endings endings = new Endings(program, explorer::lastRequest, graph::finalValue);
    if (endings.thrower >= 0) {
      stopAt(endings::describeThrow);
      return;
    }
    SortedMap<Integer, Ending.Stall> stalls = endings.stalls;
    String race = races.scan(graph);
    if (endings.frozen != null) {
      judgeProgress(endings.frozen, stalls.tailMap(1)); // main only joins
    } else if (!stalls.isEmpty()) {
      judgeStalls(stalls);
    } else if (race != null && settings.failOnRaces()) {
      stopAt(names -> List.of("data race on " + race));
    } else if (endings.outcome != null) {
      count(endings.outcome, names -> List.of());
    } else {
      List<String> objection = subject.objectionTo(graph, endings.all, model);
      if (!objection.isEmpty()) {
        stopAt(names -> objection);
      }
    }
  }

  private void judgeProgress(Ending.Frozen frozen, SortedMap<Integer, Ending.Stall> stalls) {
    stalls.values().forEach(program::reconsider);
    if (stalls.isEmpty()) {
      count(Subject.FROZEN, names -> List.of());
    } else {
      stopAt(names -> Descriptions.of(frozen, stalls, names));
    }
  }

  private void judgeStalls(SortedMap<Integer, Ending.Stall> stalls) {
    stalls.values().forEach(program::reconsider);
    Optional<Ending.Stall> endless =
        stalls.values().stream().filter(Ending.Stall::endless).findFirst();
    String outcome = stalls.containsKey(0) ? null : subject.outcomeOfStall();
    if (endless.isPresent()) {
      cutShort = "stopped at a loop that shares nothing and had not ended, at " + endless.get();
    } else if (outcome != null) {
      count(outcome, names -> Descriptions.of(stalls, names));
    } else {
      stopAt(names -> Descriptions.of(stalls, names));
    }
  }

  /** The search goes on after a bad outcome, to fill the table and to find a shorter trace. */
  private void count(String outcome, UnaryOperator<List<String>> details) {
    Tally tally =
        outcomes.computeIfAbsent(outcome, unused -> new Tally(subject.objectionTo(outcome)));
    tally.count++;
    if (tally.objection != null && explorer.graph().size() < failureSize) {
      fail(
          names ->
              Stream.concat(Stream.of(tally.objection), details.apply(names).stream()).toList());
    }
    if (outcomes.size() > MOST_OUTCOMES) {
      cutShort = "stopped at more than " + MOST_OUTCOMES + " different outcomes";
    }
  }

  private void stopAt(UnaryOperator<List<String>> description) {
    fail(description);
    cutShort = "stopped at the first failure";
  }

  /** {@code description} is given the names of the threads. */
  private void fail(UnaryOperator<List<String>> description) {
    Graph graph = explorer.graph();
    boolean replays = settings.search() instanceof Search.Replay;
    List<String> names = program.beginTrace(graph::finalValue);
    ReplayToken token =
        new ReplayToken(
            ReplayToken.hashOf(subject.name()),
            model,
            settings.jvm(),
            program.knowledge(),
            explorer.path());
    failure =
        new Failure(
            description.apply(names), Witness.of(graph, model, replays), names, token.toString());
    failureSize = graph.size();
    if (replays) {
      walkThrough(graph);
    }
  }

  /** Runs the threads once more, in the order of the trace, where a debugger can see them. */
  private void walkThrough(Graph graph) {
    Map<Integer, Strand> strands = new HashMap<>();
    for (Event event : Interleaving.of(graph)) {
      Strand strand =
          strands.computeIfAbsent(
              event.operation.thread,
              thread -> {
                Strand fresh = program.startMirrored(thread);
                fresh.next(0);
                return fresh;
              });
      if (!event.operation.completesUpdate()) {
        strand.next(event.operation.isStore() ? 0 : event.value);
      }
    }
  }

  private Verdict verdict() {
    Search search = settings.search();
    if (cutShort == null && search instanceof Search.Replay && failure == null) {
      cutShort = "which no longer fails; has the code changed?";
    } else if (cutShort == null && executions == 0) {
      cutShort = "in which every execution was cut off in a loop";
    }
    Verdict.Status status =
        failure != null
            ? Verdict.Status.FAILED
            : cutShort != null ? Verdict.Status.INCOMPLETE : Verdict.Status.PASSED;
    SortedMap<String, Long> counts = new TreeMap<>();
    outcomes.forEach((outcome, tally) -> counts.put(outcome, tally.count));
    List<String> bounds = program.bounds().stream().map(Bound::toString).toList();
    String how = Descriptions.of(search) + (cutShort == null ? "" : ", " + cutShort);
    return new Verdict(
        model.toString(), status, executions, counts, how, bounds, races.found, failure);
  }
}
