package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.check;
import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Spin and backoff loops end up as waits. */
@SuppressWarnings({"NonAtomicVolatileUpdate", "ThreadPriorityCheck"})
class LoopsTest {
  private static volatile int flag;
  private static boolean plainFlag;
  private static int count;

  @Test
  void aPureSpinCostsOneExecutionAndNoBound() {
    Report report = passes(() -> inParallel(LoopsTest::spin, () -> flag = 1));
    assertThat(report.executions(Model.JAVA)).isOne();
    assertThat(report.toString()).doesNotContain("Bound:");
  }

  private static void spin() {
    while (flag == 0) {
      Thread.onSpinWait();
    }
  }

  @Test
  void aSpinThatNobodyEndsIsALivelock() {
    assertThat(failsFrom(Model.SC, () -> inParallel(LoopsTest::spin, () -> flag = 0)).toString())
        .contains("livelock", "task 1 spins for ever", "LoopsTest.spin(");
    assertThat(
            new Simulator()
                .models(Model.SC)
                .check(() -> inParallel(LoopsTest::backOff, () -> flag = 0))
                .toString())
        .contains("livelock");
  }

  @Test
  void onlyACompilerHoistsAPlainFlag() {
    failsFrom(
        Model.JAVA,
        () ->
            inParallel(
                () -> {
                  while (!plainFlag) {
                    count++;
                  }
                },
                () -> plainFlag = true));
  }

  @Test
  void aLoopThatCountsAndBacksOffIsAWaitToo() {
    Report report =
        passes(() -> inParallel(LoopsTest::backOff, LoopsTest::backOff, () -> flag = 1));
    assertThat(report.executions(Model.JAVA)).isLessThan(10);
    assertThat(report.toString()).contains("Bound: a loop that repeats itself");
  }

  private static void backOff() throws InterruptedException {
    for (long spins = 0; flag == 0; spins++) {
      if (spins > 100) {
        Thread.sleep(ThreadLocalRandom.current().nextInt(10));
      } else {
        Thread.yield();
      }
    }
  }

  @Test
  void spinLocksThatStoreAsTheySpin() {
    passes(
        () -> {
          AtomicBoolean locked = new AtomicBoolean();
          Simulator.Task increment =
              () -> {
                while (locked.getAndSet(true)) {
                  Thread.onSpinWait();
                }
                count++;
                locked.set(false);
              };
          inParallel(increment, increment);
          assertEquals(2, count);
        });
    passes(
        () ->
            inParallel(
                () -> {
                  while (swapUnderLock(0) == 0) {
                    Thread.yield();
                  }
                },
                () -> swapUnderLock(1)));
  }

  @CanIgnoreReturnValue
  private static synchronized int swapUnderLock(int value) {
    int old = count;
    count = value;
    return old;
  }

  @Test
  void aBoundedSpinCanGiveUp() {
    assertThat(outcomes(() -> inParallel(() -> outcome(spinAtMost(1000)), () -> flag = 1)))
        .containsExactly("false", "true");
    assertThat(outcomes(() -> inParallel(() -> outcome(spinAtMost(300_000)), () -> flag = 0)))
        .containsExactly("false");
  }

  private static boolean spinAtMost(int laps) {
    for (int i = 0; i < laps; i++) {
      if (flag == 1) {
        return true;
      }
    }
    return false;
  }

  @Test
  void aShortLoopIsRunInFull() {
    assertThat(
            outcomes(
                () ->
                    inParallel(
                        () -> outcome(IntStream.range(0, 6).map(i -> flag).sum()), () -> flag = 1)))
        .containsExactly("0", "1", "2", "3", "4", "5", "6");
  }

  @Test
  void aLongPrivateLoopIsNoSpin() {
    assertThat(outcomes(() -> inParallel(() -> outcome(LongStream.range(0, 100_000).sum()))))
        .containsExactly("4999950000");
  }

  @Test
  void aLoopThatNeverStopsStoringIsIncomplete() {
    Report report =
        new Simulator()
            .models(Model.SC)
            .check(
                () ->
                    inParallel(
                        () -> {
                          while (!plainFlag) {
                            flag++;
                          }
                        }));
    assertThat(report.status()).isEqualTo(Status.INCOMPLETE);
    assertThat(check(() -> {}).status()).isEqualTo(Status.PASSED);
  }
}
