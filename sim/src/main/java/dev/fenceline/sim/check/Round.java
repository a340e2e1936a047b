package dev.fenceline.sim.check;

import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.explain.Interleaving;
import dev.fenceline.sim.explain.Witness;
import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.explore.Sampler;
import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.explore.Walk;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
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
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One search of a test's executions, from start to finish, unless a refuted assumption ends it. */
final class Round {
  private static final int MOST_OUTCOMES = 10_000;

  /** How many more descents a search makes after a bad outcome, to fill the table. */
  private static final int DESCENTS_AFTER_BAD_OUTCOME = 20_000;

  /** A limit on executions also ends a search that has this many dead ends for each. */
  private static final int MOST_DEAD_ENDS = 100;

  private final JvmProgram program;
  private final Subject subject;
  private final MemoryModel model;
  private final Settings settings;
  private final Deadline deadline;
  private final Lanes lanes;
  private final Judge judge;

  /** The main walk's, which a pass reports, and the others'. */
  private final Tally main = new Tally();

  private final Tally side = new Tally();
  private long descents;
  private long lastDescent = Long.MAX_VALUE;
  private @Nullable Failure failure;
  private int failureSize = Integer.MAX_VALUE;
  private @Nullable String abortion;
  private @Nullable Stop stop;

  private static final class Tally {
    final Map<String, Long> outcomes = new HashMap<>();
    long executions;
    long abortions;

    void count(@Nullable String outcome) {
      executions++;
      if (outcome != null) {
        outcomes.merge(outcome, 1L, Long::sum);
      }
    }
  }

  Round(
      JvmProgram program,
      Subject subject,
      MemoryModel model,
      Settings settings,
      Deadline deadline,
      Lanes.Effort effort) {
    this.program = program;
    this.subject = subject;
    this.model = model;
    this.settings = settings;
    this.deadline = deadline;
    this.lanes = new Lanes(program, model, settings, deadline, effort);
    this.judge = new Judge(program, subject, model, settings.failOnRaces());
  }

  Verdict run(Consumer<Supplier<String>> progress) {
    Supplier<String> message =
        () ->
            String.format(
                Locale.ROOT, "%s under %s, execution %,d", subject.name(), model, executions());
    while (stop == null) {
      visit(settings.search() instanceof Search.Detour detour ? replay(detour) : lanes.next());
      stop = stop == null ? limitReached() : stop;
      progress.accept(message);
    }
    boolean finished = !stop.isEarly();
    SortedMap<String, Long> counts = new TreeMap<>(main.outcomes);
    side.outcomes.forEach(
        (outcome, count) -> counts.merge(outcome, finished ? 0 : count, (own, more) -> own + more));
    counts.replaceAll((outcome, count) -> Math.max(1, count));
    return new Verdict(
        model.toString(),
        Descriptions.of(settings.search()),
        stop,
        finished ? main.executions : executions(),
        counts,
        program.shortcuts(),
        judge.races.found,
        failure);
  }

  private Walk.Descent replay(Search.Detour detour) {
    return descents > 0 ? Walk.Descent.EXHAUSTED : ((Sampler) lanes.main).follow(detour);
  }

  private long executions() {
    return main.executions + side.executions;
  }

  private @Nullable Stop limitReached() {
    long limit = settings.executionLimit();
    if (settings.search() instanceof Search.Sampled
        && main.executions + main.abortions == settings.samples()) {
      return finished(new Stop(Stop.Reason.LAST_SAMPLE));
    } else if (descents > lastDescent) {
      return new Stop(Stop.Reason.FIRST_FAILURE);
    } else if (executions() >= limit || descents / MOST_DEAD_ENDS >= limit) {
      return atLimit(String.format(Locale.ROOT, "the limit of %,d executions", limit));
    }
    return deadline.hasPassed() ? atLimit(deadline.toString()) : null;
  }

  private Stop atLimit(String limit) {
    boolean advises = failure == null && !(settings.search() instanceof Search.Sampled);
    return new Stop(Stop.Reason.LIMIT, advises ? limit + ". " + lanes.coverage() : limit);
  }

  private void visit(Walk.Descent descent) {
    descents++;
    Walk walk = lanes.current();
    Tally tally = walk == lanes.main ? main : side;
    Judge.Ruling ruling = judge.rule(descent, walk.execution());
    if (ruling instanceof Judge.Fine fine) {
      tally.count(fine.outcome());
    } else if (ruling instanceof Judge.Fault fault) {
      tally.count(fault.outcome());
      lanes.noteFailure();
      fail(walk, fault);
    } else if (ruling instanceof Judge.Aborted aborted) {
      tally.abortions++;
      abortion = aborted.reason();
    } else if (ruling instanceof Judge.Undecided undecided) {
      stop = undecided.stop();
    } else if (tally == main) {
      visitNoExecution(descent);
    }
    if (tally.outcomes.size() > MOST_OUTCOMES) {
      stop = new Stop(Stop.Reason.TOO_MANY_OUTCOMES, "" + MOST_OUTCOMES);
    }
  }

  private void visitNoExecution(Walk.Descent descent) {
    if (descent == Walk.Descent.EXHAUSTED) {
      stop = finished(Stop.FINISHED);

    } else if (descent == Walk.Descent.TOO_LONG && !deadline.hasPassed()) {
      stop = new Stop(Stop.Reason.LONG_THREAD, "" + Walk.MAX_EVENTS_PER_THREAD);
    }
  }

  /** Returns the reason for a search that has gone as far as it meant to, unless it saw nothing. */
  private Stop finished(Stop ordinary) {
    if (failure != null) {
      return ordinary;
    } else if (settings.search() instanceof Search.Replay) {
      return new Stop(Stop.Reason.STALE_REPLAY);
    } else if (main.executions > 0) {
      return ordinary;
    }
    return abortion == null
        ? new Stop(Stop.Reason.NO_EXECUTION)
        : new Stop(Stop.Reason.ASSUMPTION_FAILED, abortion);
  }

  /** The search goes on for a while after a bad outcome, and keeps the shortest trace. */
  private void fail(Walk walk, Judge.Fault fault) {
    if (fault.outcome() == null) {
      stop = new Stop(Stop.Reason.FIRST_FAILURE);
    } else if (walk.execution().graph().size() >= failureSize) {
      return;
    }
    lastDescent = Math.min(lastDescent, descents + DESCENTS_AFTER_BAD_OUTCOME);
    failureSize = walk.execution().graph().size();
    if (settings.search() instanceof Search.Replay) {
      failure = describe(walk, fault);
      walkThrough(walk.execution().graph(), program::startMirrored);
      return;
    }
    Sampler sampler = new Sampler(program, model, settings.seed(), 0);
    Judge second = new Judge(program, subject, model, settings.failOnRaces());
    Optional<Search.Detour> simpler = new Shrinker(sampler, second).shrink(walk);
    if (simpler.isPresent()
        && second.rule(sampler.follow(simpler.get()), sampler.execution())
            instanceof Judge.Fault other) {
      failure = describe(sampler, other);
    } else {
      failure = describe(walk, fault);
    }
  }

  private Failure describe(Walk walk, Judge.Fault fault) {
    Graph graph = walk.execution().graph();
    List<String> names = program.beginTrace(graph::finalValue);
    ReplayToken token =
        new ReplayToken(
            ReplayToken.hashOf(subject.name()),
            model,
            settings.jvm(),
            program.knowledge(),
            walk.route());
    Witness witness = Witness.of(graph, model, settings.search() instanceof Search.Replay);
    List<String> description = fault.description().apply(names);
    String printed = program.printedBy(starter -> walkThrough(graph, starter));
    return new Failure(description, witness, names, printed, token.toString());
  }

  /**
   * Runs the threads once more, in the order of the trace, for a debugger or for what they print.
   */
  private static void walkThrough(Graph graph, IntFunction<Strand> starter) {
    Map<Integer, Strand> strands = new HashMap<>();
    for (Event event : Interleaving.of(graph)) {
      Strand strand =
          strands.computeIfAbsent(
              event.operation.thread,
              thread -> {
                Strand fresh = starter.apply(thread);
                fresh.next(0);
                return fresh;
              });
      if (!event.operation.completesUpdate()) {
        strand.next(event.operation.isStore() ? 0 : event.value);
      }
    }
  }
}
