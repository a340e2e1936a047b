package dev.fenceline.sim;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.time.Duration;
import java.util.Set;

/** Short forms for tests of the simulator. */
final class Checks {
  private Checks() {}

  static Report check(Simulator.Body test) {
    return new Simulator().timeLimit(Duration.ofSeconds(20)).check(test);
  }

  @CanIgnoreReturnValue
  static Report passes(Simulator.Body test) {
    return check(test).assertPassed();
  }

  /**
   * Asserts that the test fails under this model and every weaker one, and passes under the rest.
   */
  @CanIgnoreReturnValue
  static Report failsFrom(Model first, Simulator.Body test) {
    Report report = check(test);
    for (Model model : Model.values()) {
      assertThat(report.status(model))
          .as("under %s: %s", model, report)
          .isEqualTo(model.compareTo(first) < 0 ? Status.PASSED : Status.FAILED);
    }
    return report;
  }

  /** Returns the outcomes, which must be the same under every model. */
  static Set<String> outcomes(Simulator.Body test) {
    Report report = passes(test);
    assertThat(report.outcomes(Model.JAVA)).as("%s", report).isEqualTo(report.outcomes(Model.SC));
    return report.outcomes(Model.JAVA);
  }
}
