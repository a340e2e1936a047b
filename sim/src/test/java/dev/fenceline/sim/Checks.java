package dev.fenceline.sim;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import java.time.Duration;
import java.util.List;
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

  /** Asserts that the test passes, and returns the bounds that its report lists. */
  static List<Bound> bounds(Simulator.Body test) {
    return passes(test).verdicts().stream()
        .flatMap(verdict -> verdict.bounds().stream())
        .distinct()
        .toList();
  }

  /** Starts a thread inside a simulated test. */
  @CanIgnoreReturnValue
  static Thread started(Simulator.Task task) {
    return started(task, false);
  }

  @CanIgnoreReturnValue
  static Thread started(Simulator.Task task, boolean daemon) {
    Thread thread =
        new Thread(
            () -> {
              try {
                task.run();
              } catch (Throwable e) {
                throw new IllegalStateException(e);
              }
            });
    thread.setDaemon(daemon);
    thread.start();
    return thread;
  }

  /** Returns the outcomes, which must be the same under every model. */
  static Set<String> outcomes(Simulator.Body test) {
    Report report = passes(test);
    assertThat(report.outcomes(Model.JAVA)).as("%s", report).isEqualTo(report.outcomes(Model.SC));
    return report.outcomes(Model.JAVA);
  }
}
