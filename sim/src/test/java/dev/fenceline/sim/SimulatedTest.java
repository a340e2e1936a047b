package dev.fenceline.sim;

import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;

class SimulatedTest {
  private int x;
  private int y;
  private int base;

  @BeforeEach
  void setBase() {
    base += 10;
  }

  @Simulated(reaches = "10; 10")
  void storeBufferingIsReachable() {
    inParallel(
        () -> {
          x = 1;
          outcome(base + y);
        },
        () -> {
          y = 1;
          outcome(base + x);
        });
    assertThat(List.of(x, y)).containsExactly(1, 1);
  }

  @Nested
  class Inner {
    @Simulated(models = Model.SC, reaches = "10")
    void seesItsOuterInstance() {
      outcome(base);
    }
  }

  /** Run only through the test kit. */
  static class Failing {
    private int count;

    @Simulated
    void losesAnUpdate() {
      inParallel(() -> count++, () -> count++);
      assertEquals(2, count);
    }

    @Simulated(models = Model.SC, reaches = "3")
    void missesAnOutcome() {
      outcome(count);
    }

    @Simulated(random = 5)
    void onlySamples() {
      inParallel(() -> count++);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "losesAnUpdate,   FAILED,  expected: <2> but was: <1>",
    "losesAnUpdate,   FAILED,  @Simulated(replay = \"r2",
    "missesAnOutcome, FAILED,  no execution has the outcome '3'",
    "onlySamples,     ABORTED, random search"
  })
  void junitHearsOfIt(String method, TestExecutionResult.Status status, String message) {
    TestExecutionResult result =
        Quietly.get(
                EngineTestKit.engine("junit-jupiter").selectors(selectMethod(Failing.class, method))
                    ::execute)
            .testEvents()
            .finished()
            .list()
            .get(0)
            .getRequiredPayload(TestExecutionResult.class);
    assertThat(result.getStatus()).isEqualTo(status);
    assertThat(result.getThrowable().orElseThrow()).hasMessageContaining(message);
  }
}
