package dev.fenceline.sim.check;

import dev.fenceline.sim.explain.Witness;
import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.jvm.Bound;
import dev.fenceline.sim.jvm.Ending;
import dev.fenceline.sim.jvm.JvmProgram;
import dev.fenceline.sim.machine.Film;
import dev.fenceline.sim.machine.Machine;
import dev.fenceline.sim.machine.Observer;
import dev.fenceline.sim.machine.Runs;
import dev.fenceline.sim.machine.Trials;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Seeded runs of a test on the machine, from first to last, unless a new fact ends them. */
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
    String cutShort = null;
    int done = 0;
    for (; done < runs.count() && cutShort == null; done++) {
      int run = done;
      progress.accept(() -> subject.name() + " on " + runs.blueprint() + ", run " + run);
      Machine machine = trials.prepare(run, new Observer() {});
      if (!machine.finish()) {
        cutShort = ", stopped at a run that did not end";
      } else if (!judge(machine, run)) {
        cutShort = ", stopped at a loop that shares nothing and had not ended";
      } else if (deadline.hasPassed()) {
        cutShort = ", stopped at " + deadline;
      }
    }
    Verdict.Status status =
        failure != null
            ? Verdict.Status.FAILED
            : cutShort != null ? Verdict.Status.INCOMPLETE : Verdict.Status.PASSED;
    String search =
        "runs on the machine with seed "
            + runs.seed()
            + ", which are a sample"
            + Objects.toString(cutShort, "");
    List<String> bounds = program.bounds().stream().map(Bound::toString).toList();
    return new Verdict(
        runs.blueprint().toString(),
        status,
        done,
        outcomes,
        search,
        bounds,
        new TreeSet<>(),
        failure);
  }

  /** Returns the first run that failed, or else the first of all. */
  Film film() {
    return trials.film(shownRun);
  }

  private boolean judge(Machine machine, int run) {
    Endings endings = new Endings(program, machine::lastRequest, machine::finalValue);
    endings.stalls.values().forEach(program::reconsider);
    boolean stalled = !endings.stalls.isEmpty();
    String outcome =
        !stalled
            ? endings.outcome
            : endings.stalls.containsKey(0) ? null : subject.outcomeOfStall();
    if (endings.thrower >= 0) {
      fail(machine, run, endings::describeThrow);
    } else if (endings.stalls.values().stream().anyMatch(Ending.Stall::endless)) {
      return false;
    } else if (outcome != null) {
      String objection =
          outcomes.merge(outcome, 1L, Long::sum) == 1 ? subject.objectionTo(outcome) : null;
      if (objection != null) {
        fail(machine, run, names -> List.of(objection));
      }
    } else if (stalled) {
      fail(machine, run, names -> Descriptions.of(endings.stalls, names));
    }
    return true;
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
                        still.core(), still.sentence(), "cycle " + still.cycle(), 0, 0))
            .toList();
    Witness witness =
        new Witness(lines, List.of("With --html you can step through this run."), omitted);
    failure = new Failure(description.apply(names), witness, names, Long.toString(runs.seed()));
  }
}
