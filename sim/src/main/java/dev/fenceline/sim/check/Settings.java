package dev.fenceline.sim.check;

import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.jvm.JvmOptions;
import java.time.Duration;

/**
 * How to check.
 *
 * @param samples how many executions a {@link Search.Sampled} search looks at
 * @param timeLimit for each test and model
 */
public record Settings(
    JvmOptions jvm, Search search, long samples, Duration timeLimit, boolean failOnRaces) {
  public static final Settings DEFAULT =
      new Settings(JvmOptions.DEFAULT, Search.EXHAUSTIVE, 0, Duration.ofSeconds(60), false);

  public Settings {
    if (search instanceof Search.Bounded bounded && bounded.preemptions() < 0) {
      throw new IllegalArgumentException(
          "preemptions must not be negative, but is " + bounded.preemptions());
    } else if (search instanceof Search.Sampled && samples <= 0) {
      throw new IllegalArgumentException(
          "a random search needs a positive number of samples, not " + samples);
    } else if (timeLimit.isNegative() || timeLimit.isZero()) {
      throw new IllegalArgumentException("the time limit must be positive, but is " + timeLimit);
    }
  }

  public Settings searching(Search other, long otherSamples) {
    return new Settings(jvm, other, otherSamples, timeLimit, failOnRaces);
  }
}
