package dev.fenceline.sim;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.check.Check;
import dev.fenceline.sim.check.Settings;
import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.jdk.JdkModel;
import dev.fenceline.sim.junit.MethodSubject;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassSource;
import dev.fenceline.sim.jvm.memory.Weakening;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.model.MemoryModel;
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

  /** Checks with settings that the public API does not offer. */
  static Verdict verdict(Simulator.Body test, Settings settings, MemoryModel model) {
    ClassFiles files = JdkModel.classFiles(ClassSource.of(Checks.class.getClassLoader()));
    return new Check(files, MethodSubject.of(test), settings, Weakening.NONE, message -> {})
        .under(model);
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
