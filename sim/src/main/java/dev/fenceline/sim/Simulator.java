package dev.fenceline.sim;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import dev.fenceline.sim.check.Check;
import dev.fenceline.sim.check.ReplayToken;
import dev.fenceline.sim.check.Settings;
import dev.fenceline.sim.check.Subject;
import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.history.Campaign;
import dev.fenceline.sim.history.Linearizable;
import dev.fenceline.sim.history.Transcript;
import dev.fenceline.sim.jdk.JdkModel;
import dev.fenceline.sim.junit.MethodSubject;
import dev.fenceline.sim.jvm.JvmOptions;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassSource;
import dev.fenceline.sim.jvm.memory.Weakening;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Reduction;
import dev.fenceline.sim.model.MemoryModel;
import dev.fenceline.sim.report.Throttle;
import java.io.Serializable;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs a test through every execution that each memory model allows.
 *
 * <pre>{@code
 * new Simulator().models(Model.TSO, Model.JAVA).check(() -> {
 *   Mailbox box = new Mailbox();
 *   Simulator.inParallel(box::send, () -> assertNotEquals(0, box.receive()));
 * }).assertPassed();
 * }</pre>
 *
 * <p>The test's class files are interpreted with a heap of their own: on the calling thread or, if
 * the test is large, on the common pool too. They see none of the caller's objects or static state,
 * and change none. Each setter returns this simulator, which is not thread-safe.
 */
public final class Simulator {
  private List<Model> models = List.of(Model.values());
  private Settings settings = Settings.DEFAULT;
  private boolean hasOwnTimeLimit;
  private @Nullable ReplayToken replay;
  private Consumer<String> progress = System.err::println;

  /**
   * A test, written as a lambda or a reference to a static method. It may capture only plain
   * values, such as numbers, strings and enums.
   */
  @FunctionalInterface
  public interface Body extends Serializable {
    /** Runs the test's main thread. */
    void run() throws Throwable;
  }

  /** Creates a simulator that searches exhaustively under all five models, for a minute each. */
  public Simulator() {}

  /** Sets the models to check under, of which there must be at least one. */
  @CanIgnoreReturnValue
  public Simulator models(Model... chosen) {
    if (chosen.length == 0) {
      throw new IllegalArgumentException("name at least one model");
    }
    models = List.copyOf(EnumSet.copyOf(List.of(chosen)));
    return this;
  }

  /**
   * Bounds the search to the executions with up to this many preemptions, and as many accesses that
   * no interleaving explains. It may miss some in which a store overtakes a load.
   */
  @CanIgnoreReturnValue
  public Simulator preemptions(int bound) {
    requireNo(Search.Sampled.class);
    settings = settings.searching(new Search.Bounded(bound), 0);
    return this;
  }

  /** Samples executions at random instead. Such a search can fail, but is otherwise incomplete. */
  @CanIgnoreReturnValue
  public Simulator random(long samples, long seed) {
    requireNo(Search.Bounded.class);
    settings = settings.searching(new Search.Sampled(seed), samples);
    return this;
  }

  private void requireNo(Class<? extends Search> other) {
    if (other.isInstance(settings.search())) {
      throw new IllegalArgumentException("give preemptions or random, but not both");
    }
  }

  /** Sets how long the search may take under each model. */
  @CanIgnoreReturnValue
  public Simulator timeLimit(Duration limit) {
    settings = settings.within(limit);
    hasOwnTimeLimit = true;
    return this;
  }

  /**
   * Limits the search under each model to so many executions, in place of the default time limit.
   * The same test then gives the same report on any machine.
   */
  @CanIgnoreReturnValue
  public Simulator executionLimit(long limit) {
    Settings counted = settings.withinExecutions(limit);
    settings = hasOwnTimeLimit ? counted.within(settings.timeLimit()) : counted;
    return this;
  }

  /**
   * Sets the seed of a random search, and of the samples that the default one takes on the side.
   */
  @CanIgnoreReturnValue
  public Simulator seed(long seed) {
    settings = settings.seeded(seed);
    return this;
  }

  /**
   * Sets whether the JDK's locks, conditions, semaphores and latches run as they are. By default
   * they are modelled by their contracts, which takes far fewer executions.
   */
  @CanIgnoreReturnValue
  public Simulator jdkLocks(boolean asTheyAre) {
    return running(settings.jvm().switchingOff(Reduction.MODELLED_LOCKS, asTheyAre));
  }

  /** Sets what {@code Runtime.availableProcessors} returns. The default is 2. */
  @CanIgnoreReturnValue
  public Simulator cpus(int count) {
    return running(settings.jvm().withCpus(count));
  }

  /**
   * Sets whether a plain long or double is read and written in halves under every model, as on a
   * 32-bit JVM, or under none. By default it is under {@link Model#JAVA} alone.
   */
  @CanIgnoreReturnValue
  public Simulator tearing(boolean tears) {
    return running(settings.jvm().withTearing(tears));
  }

  /**
   * Sets whether {@code wait}, {@code await} and {@code park} may all return for no reason, once in
   * each thread, or none may. By default {@code Object.wait} alone does.
   */
  @CanIgnoreReturnValue
  public Simulator spuriousWakeups(boolean allowed) {
    return running(settings.jvm().withSpuriousWakeups(allowed));
  }

  /**
   * Sets whether the clock may jump between two readings, once in each thread, as it does when a
   * thread loses its processor. By default it may.
   *
   * @since 0.2.0
   */
  @CanIgnoreReturnValue
  public Simulator clockJumps(boolean allowed) {
    return running(settings.jvm().switchingOff(Bound.NO_CLOCK_JUMPS, allowed));
  }

  @CanIgnoreReturnValue
  private Simulator running(JvmOptions jvm) {
    settings = settings.running(jvm);
    return this;
  }

  /** Sets whether a data race fails the test. Otherwise it is only listed. */
  @CanIgnoreReturnValue
  public Simulator failOnRaces(boolean fails) {
    settings = settings.failingOnRaces(fails);
    return this;
  }

  /** Runs only the execution that a report's token names, so that breakpoints stop in it. */
  @CanIgnoreReturnValue
  public Simulator replay(String token) {
    replay = ReplayToken.parse(token);
    return this;
  }

  /** Sets where a long search says how far it has got. The default is standard error. */
  @CanIgnoreReturnValue
  public Simulator progress(Consumer<String> listener) {
    progress = requireNonNull(listener);
    return this;
  }

  /** Checks a lambda or a reference to a static method. */
  @CheckReturnValue
  public Report check(Body test) {
    return check(MethodSubject.of(test), test.getClass(), "To run it again: replay(\"%s\")");
  }

  /** Checks a method without parameters. Unless it is static, it runs on a new instance. */
  @CheckReturnValue
  public Report check(Class<?> testClass, String method) {
    return check(MethodSubject.of(testClass, method), testClass, "To run it again: replay(\"%s\")");
  }

  /**
   * Checks that every execution of every scenario gives the results that some order of its
   * operations, one at a time, gives on the reference. That order must respect real time under
   * {@link Model#SC}, and happens-before under the other models. The report of a failure is for a
   * scenario from which no operation can be dropped.
   *
   * @param reference a class with the same operations, which runs on the real JVM
   */
  @CheckReturnValue
  public Report checkLinearizable(Scenarios scenarios, Class<?> reference) {
    return check(
        scenarios,
        campaign ->
            campaign.checkContract(
                scenarios.list(), new Linearizable(reference), "not linearizable"));
  }

  /**
   * Checks in the same way that every history satisfies a contract of your own. While a failure
   * shrinks, the contract also sees scenarios with operations left out.
   */
  @CheckReturnValue
  public Report checkContract(Scenarios scenarios, Predicate<CallHistory> contract) {
    Predicate<Transcript> holds = transcript -> contract.test(new CallHistory(transcript));
    return check(
        scenarios,
        campaign -> campaign.checkContract(scenarios.list(), holds, "the contract is broken"));
  }

  /**
   * Freezes any of each scenario's threads at any step, and checks that the others finish, however
   * they are interleaved.
   */
  @CheckReturnValue
  public Report checkLockFree(Scenarios scenarios) {
    return check(scenarios, campaign -> campaign.checkLockFree(scenarios.list()));
  }

  private Report check(Scenarios scenarios, Function<Campaign, Campaign.Result> property) {
    ClassFiles files = filesOf(scenarios.type);
    Throttle throttle = newThrottle();
    ReplayToken token = replay;
    Campaign.Result result =
        property.apply(
            new Campaign(
                scenarios.type,
                subject ->
                    token == null || token.isFor(subject.name())
                        ? verdictsOn(subject, files, throttle)
                        : List.of()));
    if (result.verdicts().isEmpty()) {
      throw new IllegalArgumentException(
          "the replay token belongs to none of these scenarios; give the one that its report names");
    }
    return new Report(
        result.name(),
        result.verdicts(),
        "To run it again: give this scenario, and replay(\"%s\")");
  }

  Report check(Subject subject, Class<?> loadedWith, String howToReplay) {
    return new Report(
        subject.name(), verdictsOn(subject, filesOf(loadedWith), newThrottle()), howToReplay);
  }

  private List<Verdict> verdictsOn(Subject subject, ClassFiles files, Throttle throttle) {
    Check check = new Check(files, subject, settings, Weakening.NONE, throttle::offer);
    ReplayToken token = replay;
    return token != null
        ? List.of(check.replay(token))
        : check.under(
            models.stream().map(model -> MemoryModel.named(model.name())).toList(),
            (verdict, time) -> {});
  }

  private static ClassFiles filesOf(Class<?> type) {
    return JdkModel.classFiles(
        ClassSource.of(
            Objects.requireNonNullElse(type.getClassLoader(), ClassLoader.getSystemClassLoader())));
  }

  private Throttle newThrottle() {
    return new Throttle(Duration.ofSeconds(5), Duration.ofSeconds(5), progress);
  }

  /**
   * Records the outcome of the current execution: the values, with a comma and a space between.
   *
   * @throws IllegalStateException if called outside a simulated test
   */
  @SuppressWarnings("DoNotCallSuggester") // the simulator supplies the body
  public static void outcome(@Nullable Object... values) {
    throw outsideSimulation();
  }

  /**
   * Runs each task in a thread of its own, and waits for them all.
   *
   * @throws IllegalStateException if called outside a simulated test
   */
  @SuppressWarnings("DoNotCallSuggester") // the simulator supplies the body
  public static void inParallel(Task... tasks) {
    throw outsideSimulation();
  }

  /** One thread's work. Whatever it throws fails the test. */
  @FunctionalInterface
  public interface Task {
    /** Does the work. */
    void run() throws Throwable;
  }

  private static IllegalStateException outsideSimulation() {
    return new IllegalStateException(
        "this works only in a test that is @Simulated or given to Simulator.check");
  }
}
