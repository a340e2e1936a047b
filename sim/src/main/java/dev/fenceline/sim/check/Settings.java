package dev.fenceline.sim.check;

import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.jvm.JvmOptions;
import java.time.Duration;
import java.time.temporal.ChronoUnit;

/**
 * How to check.
 *
 * @param samples how many executions a {@link Search.Sampled} search looks at
 * @param timeLimit for each test and model
 * @param executionLimit the same in executions, which gives the same report every time
 * @param seed for the samples that an exhaustive search takes on the side
 */
public record Settings(
    JvmOptions jvm,
    Search search,
    long samples,
    Duration timeLimit,
    long executionLimit,
    long seed,
    boolean failOnRaces) {
  public static final Settings DEFAULT =
      new Settings(
          JvmOptions.DEFAULT,
          Search.EXHAUSTIVE,
          0,
          Duration.ofSeconds(60),
          Long.MAX_VALUE,
          0,
          false);

  public Settings {
    if (search instanceof Search.Bounded bounded && bounded.preemptions() < 0) {
      throw new IllegalArgumentException(
          "preemptions must not be negative, but is " + bounded.preemptions());
    } else if (search instanceof Search.Sampled && samples <= 0) {
      throw new IllegalArgumentException(
          "a random search needs a positive number of samples, not " + samples);
    } else if (timeLimit.isNegative() || timeLimit.isZero()) {
      throw new IllegalArgumentException("the time limit must be positive, but is " + timeLimit);
    } else if (executionLimit <= 0) {
      throw new IllegalArgumentException(
          "the execution limit must be positive, but is " + executionLimit);
    }
  }

  public Settings searching(Search other, long otherSamples) {
    return new Settings(jvm, other, otherSamples, timeLimit, executionLimit, seed, failOnRaces);
  }

  public Settings running(JvmOptions other) {
    return new Settings(other, search, samples, timeLimit, executionLimit, seed, failOnRaces);
  }

  public Settings within(Duration limit) {
    return new Settings(jvm, search, samples, limit, executionLimit, seed, failOnRaces);
  }

  /** Takes the place of the time limit. */
  public Settings withinExecutions(long limit) {
    return new Settings(
        jvm, search, samples, ChronoUnit.FOREVER.getDuration(), limit, seed, failOnRaces);
  }

  public Settings seeded(long other) {
    Search reseeded = search instanceof Search.Sampled ? new Search.Sampled(other) : search;
    return new Settings(jvm, reseeded, samples, timeLimit, executionLimit, other, failOnRaces);
  }

  public Settings failingOnRaces(boolean fails) {
    return new Settings(jvm, search, samples, timeLimit, executionLimit, seed, fails);
  }
}
