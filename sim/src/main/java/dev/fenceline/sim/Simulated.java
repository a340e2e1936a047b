package dev.fenceline.sim;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Marks a JUnit Jupiter test that runs on the simulator, in place of {@code @Test}, or beside
 * {@code @ParameterizedTest} or {@code @RepeatedTest}.
 *
 * <pre>{@code
 * @Simulated
 * void theFlagDeliversTheData() {
 *   Mailbox box = new Mailbox();
 *   Simulator.inParallel(box::send, () -> assertNotEquals(0, box.receive()));
 * }
 * }</pre>
 *
 * <p>Each execution has a fresh instance and fresh static state, and goes through JUnit's whole
 * life cycle. The test fails unless it passes under every model. A random search that finds nothing
 * aborts it, as does an assumption that never holds. The elements are those of {@link Simulator}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Test
@ExtendWith(SimulatedExtension.class)
public @interface Simulated {
  /** The models to check under. */
  Model[] models() default {Model.SC, Model.TSO, Model.PSO, Model.RMO, Model.JAVA};

  /** Outcomes that some execution must {@linkplain Simulator#outcome record}, under some model. */
  String[] reaches() default {};

  /** A bound on preemptions, or -1 for none. */
  int preemptions() default -1;

  /** How many executions to sample at random, or zero to search in order. */
  long random() default 0;

  /** The seed of a random search, and of the samples that the default one takes on the side. */
  long seed() default 0;

  /** How long the search may take under each model. */
  int timeLimitSeconds() default 60;

  /** A limit in executions, or zero for none. It takes the place of the default time limit. */
  long executionLimit() default 0;

  /** Whether the JDK's locks, semaphores and latches run as they are, and not as models. */
  boolean jdkLocks() default false;

  /** What {@code Runtime.availableProcessors} returns. */
  int cpus() default 2;

  /**
   * Whether a plain long or double is read and written in halves under every model, and not only
   * under {@link Model#JAVA}.
   */
  boolean tearing() default false;

  /**
   * Whether it is under none.
   *
   * @since 0.2.0
   */
  boolean noTearing() default false;

  /**
   * Whether {@code await} and {@code park} may return for no reason, as {@code Object.wait} does.
   */
  boolean spuriousWakeups() default false;

  /**
   * Whether none of them may.
   *
   * @since 0.2.0
   */
  boolean noSpuriousWakeups() default false;

  /**
   * Whether the clock may jump between two readings, once in each thread.
   *
   * @since 0.2.0
   */
  boolean clockJumps() default true;

  /** Whether a data race fails the test. */
  boolean failOnRaces() default false;

  /** A token from a failure, to run only that execution. */
  String replay() default "";
}
