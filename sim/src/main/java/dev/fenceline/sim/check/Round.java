package dev.fenceline.sim.check;

import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.explain.Interleaving;
import dev.fenceline.sim.explain.Witness;
import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.explore.Explorer;
import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.jvm.JvmProgram;
import dev.fenceline.sim.jvm.threads.Ending;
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

/** One search of a test's executions, from start to finish, unless a refuted assumption ends it. */
final class Round {

  private static final int MOST_OUTCOMES = 10_000;

  private final JvmProgram program;
  private final Subject subject;
  private final MemoryModel model;
  private final Settings settings;
  private final Explorer explorer;
  private final Races races;
  private final Map<String, Tally> outcomes = new HashMap<>();
  private final boolean mustProgress;
  private long executions;
  private long abortions;
  private @Nullable Failure failure;
  private int failureSize = Integer.MAX_VALUE;

  private Ending.@Nullable Aborted aborted;
  private @Nullable Stop stop;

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
    this.mustProgress = subject.launch().freezes();
    this.settings = settings;
    this.races = new Races(program::racedOn);
    this.explorer = new Explorer(program, model, settings.search());
  }

  Verdict run(Deadline deadline, Consumer<Supplier<String>> progress) {
    Supplier<String> message =
        () ->
            String.format(
                Locale.ROOT, "%s under %s, execution %,d", subject.name(), model, executions);
    explorer.heed(deadline);
    while (stop == null) {
      visit(explorer.next(), deadline);
      if (stop == null
          && settings.search() instanceof Search.Sampled
          && executions + abortions == settings.samples()) {
        stop = finished(new Stop(Stop.Reason.LAST_SAMPLE));
      } else if (stop == null && deadline.hasPassed()) {
        stop = new Stop(Stop.Reason.TIME_LIMIT, deadline.toString());
      }
      progress.accept(message);
    }
    SortedMap<String, Long> counts = new TreeMap<>();
    outcomes.forEach((outcome, tally) -> counts.put(outcome, tally.count));
    return new Verdict(
        model.toString(),
        Descriptions.of(settings.search()),
        stop,
        executions,
        counts,
        program.bounds(),
        races.found,
        failure);
  }

  private void visit(Explorer.Descent descent, Deadline deadline) {
    switch (descent) {
      case EXECUTION -> judge(new Endings(program, explorer::lastRequest));
      case UNSETTLED -> judgeStart(new Endings(program, explorer::lastRequest), true);
      case TOO_LONG -> {
        judgeStart(new Endings(program, explorer::lastRequest), false);
        if (stop == null && !deadline.hasPassed()) {
          stop = new Stop(Stop.Reason.LONG_THREAD, "" + Explorer.MAX_EVENTS_PER_THREAD);
        }
      }
      case RESTARTED -> {
        executions = 0;
        outcomes.clear();
      }
      case EXHAUSTED -> stop = finished(Stop.FINISHED);
      case REDUNDANT -> {}
    }
  }

  /** Returns the reason for a search that has gone as far as it meant to, unless it saw nothing. */
  private Stop finished(Stop ordinary) {
    if (failure != null) {
      return ordinary;
    } else if (settings.search() instanceof Search.Replay) {
      return new Stop(Stop.Reason.STALE_REPLAY);
    } else if (executions > 0) {
      return ordinary;
    }
    return aborted == null
        ? new Stop(Stop.Reason.NO_EXECUTION)
        : new Stop(Stop.Reason.ASSUMPTION_FAILED, aborted.reason());
  }

  /** A failure counts whatever the other threads were still doing. */
  private void judgeStart(Endings endings, boolean allSpin) {
    boolean livelocks = allSpin && mustProgress && explorer.mayLivelock();
    if (endings.thrower >= 0 || livelocks) {
      judge(endings);
    }
  }

  private void judge(Endings endings) {
    endings.reconsider(program);
    if (endings.aborted != null && endings.thrower < 0) {
      aborted = endings.aborted;
      abortions++;
      return;
    }
    executions++;
    if (endings.thrower >= 0) {
      stopAt(endings::describeThrow);
      return;
    }
    String race = races.scan(explorer.graph());
    String outcome = endings.outcomeFor(subject);
    if (!endings.stalls.isEmpty()) {
      judgeStalls(endings, outcome);
    } else if (race != null && settings.failOnRaces()) {
      stopAt(names -> List.of("data race on " + race));
    } else if (outcome != null) {
      count(outcome, names -> List.of());
    } else {
      List<String> objection = subject.objectionTo(explorer.graph(), endings.all, model);
      if (!objection.isEmpty()) {
        stopAt(names -> objection);
      }
    }
  }

  private void judgeStalls(Endings endings, @Nullable String outcome) {
    Optional<Stop> longLoop = endings.longLoop();
    if (longLoop.isPresent()) {
      stop = longLoop.get();
    } else if (!endings.frozen.isEmpty() && endings.stalls.lastKey() == 0) { // main only joins
      count(Subject.FROZEN, names -> List.of());
    } else if (mustProgress) {
      stopAt(names -> Descriptions.ofNoProgress(endings, names));
    } else if (outcome != null) {
      count(outcome, names -> Descriptions.of(endings.stalls, names));
    } else {
      stopAt(names -> Descriptions.of(endings.stalls, names));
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
      stop = new Stop(Stop.Reason.TOO_MANY_OUTCOMES, "" + MOST_OUTCOMES);
    }
  }

  private void stopAt(UnaryOperator<List<String>> description) {
    fail(description);
    stop = new Stop(Stop.Reason.FIRST_FAILURE);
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
}
