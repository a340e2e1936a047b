package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** What a caller asks for is done, or refused by name. */
class OptionsTest {
  private static volatile int shared;

  private static void race() {
    inParallel(
        () -> {
          for (int i = 1; i < 5; i++) {
            shared = i;
          }
        },
        () -> outcome(shared, shared, shared));
  }

  private static String reportOf(Simulator simulator) {
    return simulator.models(Model.SC).check(OptionsTest::race).toString();
  }

  @Test
  void operationsThatNoScenarioGetsAreRefused() {
    Scenarios scenarios = Scenarios.of(AtomicInteger.class).given("get()", "get()").after("get()");
    assertThatThrownBy(
            () -> {
              Report unused = new Simulator().checkLockFree(scenarios);
            })
        .hasMessageContaining("after applies to the scenarios that are added after it");
  }

  @Test
  void twoKindsOfSearchAreRefusedInEitherOrder() {
    assertThatThrownBy(() -> new Simulator().preemptions(1).random(1, 1))
        .hasMessageContaining("not both");
    assertThatThrownBy(() -> new Simulator().random(1, 1).preemptions(1))
        .hasMessageContaining("not both");
  }

  @Test
  void aLaterSeedCounts() {
    assertThat(reportOf(new Simulator().random(3, 1).seed(7)))
        .isEqualTo(reportOf(new Simulator().random(3, 7)))
        .isNotEqualTo(reportOf(new Simulator().random(3, 1)));
  }

  @Test
  void aTimeLimitOutlivesALaterExecutionLimit() {
    Simulator simulator = new Simulator().timeLimit(Duration.ofNanos(1)).executionLimit(1L << 40);
    assertThat(simulator.check(OptionsTest::race).status()).isEqualTo(Status.INCOMPLETE);
  }

  @Test
  void theClockMayJumpBetweenTwoReadingsUnlessToldNotTo() {
    Simulator.Body test =
        () -> assertEquals(System.currentTimeMillis(), System.currentTimeMillis());
    failsFrom(Model.SC, test);
    new Simulator().clockJumps(false).check(test).assertPassed();
  }
}
