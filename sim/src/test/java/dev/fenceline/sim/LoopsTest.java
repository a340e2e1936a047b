package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.check;
import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Spin and backoff loops end up as waits. */
@SuppressWarnings({"NonAtomicVolatileUpdate", "ThreadPriorityCheck"})
class LoopsTest {
  private static volatile int flag;
  private static volatile int beat;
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
    assertThat(report.executions(Model.JAVA)).isLessThan(30);
    assertThat(report.toString()).contains("Bound: a loop that repeats itself");
  }

  private static void backOff() throws InterruptedException {
    for (long spins = 0; flag == 0; spins++) {
      if (spins > 100) {
        Thread.sleep(spins % 10);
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

  private static void poll(int mark) {
    while (flag == 0) {
      beat = mark;
    }
  }

  @Test
  void aFailureCountsWhateverOtherThreadsAreStillDoing() {
    for (Simulator.Body test :
        List.<Simulator.Body>of(
            () -> inParallel(() -> poll(1), () -> poll(2), () -> assertEquals(1, flag)),
            () ->
                inParallel(
                    () -> request(Integer.MIN_VALUE),
                    () -> serve(Integer.MAX_VALUE),
                    () -> assertEquals(1, flag)),
            () ->
                inParallel(
                    () -> IntStream.range(0, 20_000).forEach(i -> beat = i),
                    () -> assertEquals(1, flag)))) {
      assertThat(new Simulator().models(Model.SC).check(test).toString())
          .contains("FAILED", "expected: <1> but was: <0>");
    }
  }

  @Test
  void pollersThatOverwriteEachOtherAndAreNeverStoppedAreALivelock() {
    assertThat(failsFrom(Model.SC, () -> inParallel(() -> poll(1), () -> poll(2))).toString())
        .contains("livelock");
    passes(() -> inParallel(() -> poll(1), () -> poll(2), () -> flag = 1));
  }

  @Test
  void aLoopThatLetsGoOfALockOnlyForAMomentIsNoLivelock() {
    passes(
        () -> {
          AtomicBoolean locked = new AtomicBoolean(true);
          inParallel(
              () -> {
                while (count == 0) {
                  locked.set(false);
                  lock(locked);
                }
              },
              () -> {
                lock(locked);
                count = 1;
                locked.set(false);
              });
        });
  }

  private static void lock(AtomicBoolean locked) {
    while (!locked.compareAndSet(false, true)) {
      Thread.onSpinWait();
    }
  }

  @Test
  void aLoopMayRepeatItselfOnlyEveryOtherLap() {
    failsFrom(
        Model.SC,
        () -> {
          while (flag == 0) {
            beat = 1 - beat;
          }
        });
  }

  /** A negative number of requests means no end to them. */
  private static void request(int requests) {
    for (int left = requests; left != 0; left -= left > 0 ? 1 : 0) {
      beat = 1;
      while (beat == 1) {
        Thread.onSpinWait();
      }
    }
    flag = 1;
  }

  private static void serve(int room) {
    int served = 0;
    while (flag == 0) {
      if (beat == 1) {
        assertTrue(served++ < room);
        beat = 0;
      }
    }
    outcome(served);
  }

  @Test
  void eachLapOfAHandshakeCounts() {
    assertThat(outcomes(() -> inParallel(() -> request(40), () -> serve(40))))
        .containsExactly("40");
    assertThat(failsFrom(Model.SC, () -> inParallel(() -> request(-1), () -> serve(20))).toString())
        .contains("LoopsTest.serve(");
  }

  @Test
  void soDoesEachStoreThatIsMadeWithoutLooking() {
    assertThat(
            new Simulator()
                .models(Model.SC)
                .check(
                    () ->
                        inParallel(
                            () -> {
                              for (int i = 0; i < 12; i++) {
                                beat = 1;
                              }
                              flag = 1;
                            },
                            () -> serve(5)))
                .status())
        .isEqualTo(Status.FAILED);
  }

  @Test
  void aSpinThatGivesUpOnlyAfterVeryManyLapsStillDoes() {
    assertThat(
            new Simulator()
                .models(Model.SC)
                .check(() -> inParallel(() -> outcome(spinAtMost(100_000)), () -> flag = 1))
                .outcomes(Model.SC))
        .containsExactly("false", "true");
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
