package dev.fenceline.sim.check;

import dev.fenceline.sim.explain.Witness;
import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.jvm.JvmProgram;
import dev.fenceline.sim.machine.Film;
import dev.fenceline.sim.machine.Machine;
import dev.fenceline.sim.machine.Observer;
import dev.fenceline.sim.machine.Runs;
import dev.fenceline.sim.machine.Trials;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Seeded runs of a test on the machine, from first to last, unless a refuted assumption ends them.
 */
final class MachineRound {
  private static final int MOST_LINES = 40;

  private final JvmProgram program;
  private final Subject subject;
  private final Runs runs;
  private final Trials trials;
  private final SortedMap<String, Long> outcomes = new TreeMap<>();
  private @Nullable Failure failure;
  private long shownRun;

  MachineRound(JvmProgram program, Subject subject, Runs runs) {
    this.program = program;
    this.subject = subject;
    this.runs = runs;
    this.trials = new Trials(runs.blueprint(), program, runs.seed());
  }

  Verdict run(Deadline deadline, Consumer<Supplier<String>> progress) {
    Stop stop = Stop.FINISHED;
    int done = 0;
    for (; done < runs.count() && !stop.isEarly(); done++) {
      int run = done;
      progress.accept(() -> subject.name() + " on " + runs.blueprint() + ", run " + run);
      Machine machine = trials.prepare(run, new Observer() {});
      stop = judge(machine, run, machine.finish());
      if (!stop.isEarly() && deadline.hasPassed()) {
        stop = new Stop(Stop.Reason.LIMIT, deadline.toString());
      }
    }
    String method = "runs on the machine with seed " + runs.seed() + ", which are a sample";
    return new Verdict(
        runs.blueprint().toString(),
        method,
        stop,
        done,
        outcomes,
        program.shortcuts(),
        new TreeSet<>(),
        failure);
  }

  /** Returns the first run that failed, or else the first of all. */
  Film film() {
    return trials.film(shownRun);
  }

  private Stop judge(Machine machine, int run, boolean ended) {
    Endings endings = new Endings(program, machine::lastRequest);
    endings.reconsider(program);
    String outcome = endings.outcomeFor(subject);
    if (endings.thrower >= 0) {
      fail(machine, run, endings::describeThrow);
    } else if (!ended || endings.longLoop().isPresent()) {
      return endings.longLoop().orElseGet(() -> new Stop(Stop.Reason.LONG_RUN));
    } else if (outcome != null) {
      String objection =
          outcomes.merge(outcome, 1L, Long::sum) == 1 ? subject.objectionTo(outcome) : null;
      if (objection != null) {
        fail(machine, run, names -> List.of(objection));
      }
    } else if (!endings.stalls.isEmpty()) {
      fail(machine, run, names -> Descriptions.of(endings.stalls, names, thread -> ""));
    }
    return ended ? Stop.FINISHED : new Stop(Stop.Reason.FIRST_FAILURE);
  }

  private void fail(Machine machine, int run, UnaryOperator<List<String>> description) {
    if (failure != null) {
      return;
    }
    shownRun = run;
    List<String> names = program.beginTrace(machine::finalValue);
    List<Film.Still> stills = film().stills();
    int omitted = Math.max(0, stills.size() - MOST_LINES);
    List<Witness.Line> lines =
        stills.stream()
            .skip(omitted)
            .map(
                still ->
                    new Witness.Line(
                        still.core(),
                        still.sentence(),
                        "cycle " + still.cycle(),
                        List.of(),
                        0,
                        0,
                        false))
            .toList();
    Witness witness =
        new Witness(
            lines, List.of("With --html you can step through this run."), omitted, List.of());
    failure = new Failure(description.apply(names), witness, names, "", Long.toString(runs.seed()));
  }
}
