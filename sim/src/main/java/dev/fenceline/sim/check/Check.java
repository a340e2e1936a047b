package dev.fenceline.sim.check;

import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.jvm.JvmOptions;
import dev.fenceline.sim.jvm.JvmProgram;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.memory.Weakening;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.machine.Film;
import dev.fenceline.sim.machine.Runs;
import dev.fenceline.sim.model.MemoryModel;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks one test under as many models as are asked for, with one setup for all. */
public final class Check {
  /** Executions under the first model. */
  private static final long SMALL = 300;

  private final ClassFiles files;
  private final Subject subject;
  private final Settings settings;
  private final Weakening weakening;
  private final Consumer<Supplier<String>> progress;
  private final JvmProgram program;
  private final Caller caller = new Caller();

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
   * Searches under each model, and tells {@code timed} how long each took. Unless the test is so
   * small that it would not repay a setup for each, the models share the processors.
   */
  public List<Verdict> under(List<MemoryModel> models, BiConsumer<Verdict, Duration> timed) {
    Settings brief =
        settings
            .withinExecutions(Math.min(SMALL, settings.executionLimit()))
            .within(settings.timeLimit());
    Timed first = timed(program, models.get(0), models.size() == 1 ? settings : brief);
    boolean isSmall = models.size() == 1 || first.verdict.stop().reason() != Stop.Reason.LIMIT;
    JvmProgram.Knowledge knowledge = program.knowledge();
    List<Timed> results =
        isSmall
            ? Stream.concat(
                    Stream.of(first),
                    models.stream().skip(1).map(model -> timed(program, model, settings)))
                .toList()
            : caller.share(models.stream().map(model -> job(model, knowledge)).toList());
    results.forEach(result -> timed.accept(result.verdict, result.time));
    return results.stream().map(Timed::verdict).toList();
  }

  private record Timed(Verdict verdict, Duration time) {}

  private Callable<Timed> job(MemoryModel model, JvmProgram.Knowledge knowledge) {
    return () -> timed(newProgram(settings.jvm(), knowledge), model, settings);
  }

  private Timed timed(JvmProgram chosen, MemoryModel model, Settings how) {
    long start = System.nanoTime();
    return new Timed(search(chosen, model, how), Duration.ofNanos(System.nanoTime() - start));
  }

  /**
   * Tries the test on the machine. {@code filmed} is given the run that failed, or else the first.
   */
  public Verdict on(Runs runs, @Nullable Consumer<Film> filmed) {
    Deadline deadline = new Deadline(settings.timeLimit(), caller::hasGivenUp);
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
        settings
            .running(token.options())
            .searching(token.route(), 0)
            .withinExecutions(Long.MAX_VALUE);
    JvmProgram replayed = newProgram(token.options(), token.knowledge());
    replayed.mirrorSetup();
    return search(replayed, token.model(), exact);
  }

  private JvmProgram newProgram(JvmOptions options, JvmProgram.Knowledge knowledge) {
    return new JvmProgram(files, subject.launch(), options, weakening, knowledge);
  }

  /** To split every long costs twice the events, so it waits until a search has seen one race. */
  private Verdict search(JvmProgram chosen, MemoryModel model, Settings how) {
    Deadline deadline = new Deadline(how.timeLimit(), caller::hasGivenUp);
    Verdict whole = search(chosen, model, how, deadline);
    if (!model.hasCompiler()
        || whole.failure() != null
        || !whole.bounds().contains(Bound.NO_TEARING)
        || whole.stop().reason() == Stop.Reason.LIMIT
        || how.search() instanceof Search.Replay
        || !how.jvm().switchedOff().contains(Bound.NO_TEARING_UNDER_JAVA)) {
      return whole;
    }
    JvmOptions tearing = how.jvm().withTearing(true);
    return search(newProgram(tearing, chosen.knowledge()), model, how.running(tearing), deadline);
  }

  private Verdict search(JvmProgram chosen, MemoryModel model, Settings how, Deadline deadline) {
    Lanes.Effort effort = new Lanes.Effort();
    return guarded(
        chosen,
        model.toString(),
        () -> new Round(chosen, subject, model, how, deadline, effort).run(progress));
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
