package dev.fenceline.sim.check;

import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.jvm.JvmOptions;
import dev.fenceline.sim.jvm.JvmProgram;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.memory.Weakening;
import dev.fenceline.sim.machine.Film;
import dev.fenceline.sim.machine.Runs;
import dev.fenceline.sim.model.MemoryModel;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks one test under as many models as are asked for, with one setup for all. */
public final class Check {
  private final ClassFiles files;
  private final Subject subject;
  private final Settings settings;
  private final Weakening weakening;
  private final Consumer<Supplier<String>> progress;
  private final JvmProgram program;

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
    this.program = newProgram(settings.jvm(), JvmProgram.Knowledge.NONE);
  }

  /**
   * Searches the test's executions.
   *
   * @throws BadClassException if it needs a class that cannot be read
   */
  public Verdict under(MemoryModel model) {
    return search(program, model, settings);
  }

  /**
   * Tries the test on the machine. {@code filmed} is given the run that failed, or else the first.
   */
  public Verdict on(Runs runs, @Nullable Consumer<Film> filmed) {
    Deadline deadline = new Deadline(settings.timeLimit());
    return guarded(
        program,
        runs.blueprint().toString(),
        () -> {
          MachineRound trials = new MachineRound(program, subject, runs);
          Verdict verdict = trials.run(deadline, progress);
          if (filmed != null) {
            filmed.accept(trials.film());
          }
          return verdict;
        });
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
    JvmProgram replayed = newProgram(token.options(), token.knowledge());
    replayed.mirrorSetup();
    return search(replayed, token.model(), exact);
  }

  private JvmProgram newProgram(JvmOptions options, JvmProgram.Knowledge knowledge) {
    return new JvmProgram(files, subject.launch(), options, weakening, knowledge);
  }

  private Verdict search(JvmProgram chosen, MemoryModel model, Settings how) {
    Deadline deadline = new Deadline(how.timeLimit());
    return guarded(
        chosen,
        model.toString(),
        () -> new Round(chosen, subject, model, how).run(deadline, progress));
  }

  private Verdict guarded(JvmProgram chosen, String model, Supplier<Verdict> round) {
    try {
      return chosen.search(
          round, () -> progress.accept(() -> subject.name() + ": learning what its threads share"));
    } catch (UnsupportedException e) {
      return Verdict.unsupported(model, String.valueOf(e.getMessage()));
    }
  }
}
