package dev.fenceline.sim.check;

import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.jvm.Facts;
import dev.fenceline.sim.jvm.JvmProgram;
import dev.fenceline.sim.jvm.Weakening;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.machine.Film;
import dev.fenceline.sim.machine.Runs;
import dev.fenceline.sim.model.MemoryModel;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks one test under as many models as are asked for, with one setup for all. */
public final class Check {
  private final ClassFiles files;
  private final Subject subject;
  private final Settings settings;
  private final Weakening weakening;
  private final Consumer<Supplier<String>> progress;
  private @Nullable JvmProgram program;

  /** {@code progress} is offered a message now and then, and need not take it. */
  public Check(
      ClassFiles files,
      Subject subject,
      Settings settings,
      Weakening weakening,
      Consumer<Supplier<String>> progress) {
    this.weakening = weakening;
    this.files = files;
    this.subject = subject;
    this.settings = settings;
    this.progress = progress;
  }

  /**
   * Searches the test's executions.
   *
   * @throws BadClassException if it needs a class that cannot be read
   */
  public Verdict under(MemoryModel model) {
    return guarded(model.toString(), ready -> search(ready, model, settings));
  }

  /**
   * Tries the test on the machine. {@code filmed} is given the run that failed, or else the first.
   */
  public Verdict on(Runs runs, @Nullable Consumer<Film> filmed) {
    Deadline deadline = new Deadline(settings.timeLimit());
    Function<JvmProgram, Verdict> round =
        ready -> {
          MachineRound trials = new MachineRound(ready, subject, runs);
          Verdict verdict = trials.run(deadline, progress);
          if (filmed != null) {
            filmed.accept(trials.film());
          }
          return verdict;
        };
    return guarded(runs.blueprint().toString(), ready -> untilNothingIsLearnt(ready, round));
  }

  private Verdict guarded(String model, Function<JvmProgram, Verdict> check) {
    try {
      if (program == null) {
        program =
            new JvmProgram(
                files,
                subject.launch(),
                settings.jvm(),
                weakening,
                JvmProgram.Knowledge.NONE,
                false);
      }
      return check.apply(program);
    } catch (UnsupportedException e) {
      program = null; // it may have stopped halfway through an initialiser
      return Verdict.unsupported(model, String.valueOf(e.getMessage()));
    }
  }

  /** Runs one execution again, with no time limit, and takes a debugger through it. */
  public Verdict replay(ReplayToken token) {
    if (!token.isFor(subject.name())) {
      throw new IllegalArgumentException(
          "the replay token belongs to another test than " + subject.name());
    }
    Settings exact =
        new Settings(
            token.options(),
            new Search.Replay(token.path()),
            0,
            ChronoUnit.FOREVER.getDuration(),
            settings.failOnRaces());
    try {
      return search(
          new JvmProgram(
              files, subject.launch(), token.options(), weakening, token.knowledge(), true),
          token.model(),
          exact);
    } catch (UnsupportedException e) {
      return Verdict.unsupported(token.model().toString(), String.valueOf(e.getMessage()));
    }
  }

  private Verdict search(JvmProgram program, MemoryModel model, Settings how) {
    Deadline deadline = new Deadline(how.timeLimit());
    return untilNothingIsLearnt(
        program, ready -> new Round(ready, subject, model, how).run(deadline, progress));
  }

  private Verdict untilNothingIsLearnt(JvmProgram program, Function<JvmProgram, Verdict> round) {
    while (true) {
      try {
        program.restart();
        return round.apply(program);
      } catch (Facts.Learnt e) {
        progress.accept(() -> subject.name() + ": learning what its threads share");
      }
    }
  }
}
