package dev.fenceline.sim.check;

import dev.fenceline.sim.explore.Execution;
import dev.fenceline.sim.explore.Walk;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.jvm.JvmProgram;
import dev.fenceline.sim.model.MemoryModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what each execution of one test, under one model, amounts to. */
final class Judge {
  final Races races;
  private final JvmProgram program;
  private final Subject subject;
  private final MemoryModel model;
  private final boolean failOnRaces;
  private final boolean mustProgress;
  private final Map<String, Optional<String>> objections = new HashMap<>();

  /** What a descent shows. */
  sealed interface Ruling {
    Ruling NOTHING = new Nothing();
  }

  /** It is no execution, and nothing has gone wrong in it. */
  record Nothing() implements Ruling {}

  record Aborted(String reason) implements Ruling {}

  /** It cannot be told whether it would end. */
  record Undecided(Stop stop) implements Ruling {}

  record Fine(@Nullable String outcome) implements Ruling {}

  /**
   * It fails.
   *
   * @param outcome present if it ran to its end, and only what it recorded is wrong
   * @param description is given the names of the threads
   */
  record Fault(@Nullable String outcome, UnaryOperator<List<String>> description)
      implements Ruling {}

  Judge(JvmProgram program, Subject subject, MemoryModel model, boolean failOnRaces) {
    this.program = program;
    this.subject = subject;
    this.model = model;
    this.failOnRaces = failOnRaces;
    this.mustProgress = subject.launch().freezes();
    this.races = new Races(program::racedOn);
  }

  /** A failure counts whatever the other threads were still doing. */
  Ruling rule(Walk.Descent descent, Execution execution) {
    boolean isWhole = descent == Walk.Descent.EXECUTION;
    if (!isWhole && descent != Walk.Descent.UNSETTLED && descent != Walk.Descent.TOO_LONG) {
      return Ruling.NOTHING;
    }
    Endings endings = new Endings(program, execution::lastRequest);
    boolean counts =
        isWhole
            || endings.thrower >= 0
            || endings.aborted != null
            || (mustProgress && descent == Walk.Descent.UNSETTLED && execution.mayLivelock());
    return counts ? rule(endings, execution.graph()) : Ruling.NOTHING;
  }

  private Ruling rule(Endings endings, Graph graph) {
    endings.reconsider(program);
    if (endings.thrower >= 0) {
      return new Fault(null, endings::describeThrow);
    } else if (endings.aborted != null) {
      return new Aborted(endings.aborted.reason());
    }
    endings.countDeadlockedDaemons(graph);
    String race = races.scan(graph);
    String outcome = endings.outcomeFor(subject);
    if (!endings.stalls.isEmpty()) {
      return ruleOnStalls(endings, outcome, graph);
    } else if (race != null && failOnRaces) {
      return new Fault(null, names -> List.of("data race on " + race));
    } else if (outcome != null) {
      return ruleOn(outcome, names -> List.of());
    }
    List<String> objection;
    synchronized (subject) { // a user's contract need not be thread-safe
      objection = subject.objectionTo(graph, endings.all, model);
    }
    return objection.isEmpty() ? new Fine(null) : new Fault(null, names -> objection);
  }

  private Ruling ruleOnStalls(Endings endings, @Nullable String outcome, Graph graph) {
    Optional<Stop> longLoop = endings.longLoop();
    UnaryOperator<List<String>> stalls =
        names ->
            Descriptions.of(
                endings.stalls,
                names,
                thread -> Blockers.of(thread, endings.last(thread), graph, names));
    if (longLoop.isPresent()) {
      return new Undecided(longLoop.get());
    } else if (!endings.frozen.isEmpty() && endings.stalls.lastKey() == 0) { // main only joins
      return new Fine(Subject.FROZEN);
    } else if (mustProgress) {
      return new Fault(
          null, names -> Descriptions.ofNoProgress(endings, stalls.apply(names), names));
    }
    return outcome == null ? new Fault(null, stalls) : ruleOn(outcome, stalls);
  }

  private Ruling ruleOn(String outcome, UnaryOperator<List<String>> details) {
    Optional<String> objection =
        objections.computeIfAbsent(
            outcome, unused -> Optional.ofNullable(subject.objectionTo(outcome)));
    return objection.isEmpty()
        ? new Fine(outcome)
        : new Fault(
            outcome,
            names -> Stream.concat(objection.stream(), details.apply(names).stream()).toList());
  }
}
