package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.bounds;
import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Checks.started;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fenceline.sim.jvm.shortcuts.Bound;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** One clock for all threads, which holds none up for more than half a second. */
@SuppressWarnings({"WaitNotInLoop", "NonAtomicVolatileUpdate", "JavaTimeDefaultTimeZone"})
class ClockTest {
  private static final Object LOCK = new Object();
  private static volatile int flag;
  private static volatile long stamp;
  private static int plain;

  private static void setAfter(long millis, int value) throws InterruptedException {
    Thread.sleep(millis);
    flag = value;
  }

  private static int readAfter(long millis) throws InterruptedException {
    Thread.sleep(millis);
    return flag;
  }

  private static void race(long storeAt, long loadAt) {
    inParallel(() -> setAfter(storeAt, 1), () -> outcome(readAfter(loadAt)));
  }

  @Test
  void sleepsThatEndWithinHalfASecondOfEachOtherRace() {
    assertThat(outcomes(() -> race(0, 400))).containsExactly("0", "1");
    assertThat(outcomes(() -> race(400, 0))).containsExactly("0", "1");
    assertThat(outcomes(() -> race(60_400, 60_000))).containsExactly("0", "1");
    assertThat(outcomes(() -> race(400, 800))).containsExactly("0", "1");
    assertThat(outcomes(() -> inParallel(() -> outcome(readAfter(700)), () -> setAfter(700, 1))))
        .containsExactly("0", "1");
  }

  @Test
  void sleepsThatEndFurtherApartKeepTheirOrder() {
    assertThat(outcomes(() -> race(0, 600))).containsExactly("1");
    assertThat(outcomes(() -> race(600, 0))).containsExactly("0");
    assertThat(
            outcomes(
                () ->
                    inParallel(
                        () -> setAfter(3_000, 3),
                        () -> setAfter(1_000, 1),
                        () -> outcome(readAfter(2_000), readAfter(2_000)))))
        .containsExactly("1, 3");
    assertThat(bounds(() -> race(0, 600))).containsExactly(Bound.HALF_SECOND);
    assertThat(bounds(() -> race(0, 100))).isEmpty();
  }

  @Test
  void holdUpsDoNotAddUpFromOneStoreToTheNext() {
    assertThat(
            outcomes(
                () ->
                    inParallel(
                        () -> outcome(flag),
                        () -> {
                          for (int i = 1; i <= 4; i++) {
                            setAfter(200, i);
                          }
                        })))
        .containsExactly("0", "1", "2");
  }

  @Test
  void aCutLoopStillActsOnWhatComesLongAfter() {
    passes(
        () -> {
          started(
              () -> {
                while (true) {
                  setAfter(100, 1);
                }
              },
              true);
          setAfter(2_000, 0);
          assertEquals(1, readAfter(2_000));
        });
    failsFrom(
        Model.SC,
        () -> {
          started(
              () -> {
                while (true) {
                  synchronized (LOCK) {
                    assertEquals(0, readAfter(0));
                  }
                }
              },
              true);
          setAfter(2_000, 1);
          flag = 0;
        });
  }

  @Test
  void noSleepPublishesAPlainField() {
    failsFrom(
        Model.JAVA,
        () -> {
          started(() -> plain = 1);
          Thread.sleep(5_000);
          assertEquals(1, plain);
        });
  }

  private static void awaitLatch(long patience, long opensAt) {
    CountDownLatch latch = new CountDownLatch(1);
    inParallel(
        () -> outcome(latch.await(patience, TimeUnit.MILLISECONDS)),
        () -> {
          Thread.sleep(opensAt);
          latch.countDown();
        });
  }

  @Test
  void aTimeoutRunsOutIfWhatItWaitsForMayComeLater() {
    assertThat(outcomes(() -> awaitLatch(10, 0))).containsExactly("false", "true");
    assertThat(outcomes(() -> awaitLatch(5_000, 0))).containsExactly("true");
    assertThat(outcomes(() -> awaitLatch(5_000, 4_000))).containsExactly("true");
    assertThat(outcomes(() -> awaitLatch(5_000, 4_900))).containsExactly("false", "true");
    assertThat(outcomes(() -> awaitLatch(5_000, 6_000))).containsExactly("false");
  }

  @Test
  void aWaitThatIsNotifiedTakesOnlyUntilThen() {
    assertThat(
            outcomes(
                () ->
                    inParallel(
                        () -> {
                          long start = System.currentTimeMillis();
                          synchronized (LOCK) {
                            LOCK.wait(60_000);
                          }
                          outcome(System.currentTimeMillis() - start);
                        },
                        () -> {
                          Thread.sleep(2_000);
                          synchronized (LOCK) {
                            LOCK.notify();
                          }
                        })))
        .as("a wait may also end for no reason")
        .containsExactly("0", "2000");
  }

  @Test
  void theClockNeverRunsBackAlongHappensBefore() {
    passes(
        () ->
            inParallel(
                () -> {
                  Thread.sleep(300);
                  for (int i = 0; i < 5; i++) {
                    stamp = System.nanoTime();
                  }
                },
                () -> {
                  long earlier = stamp;
                  assertTrue(System.nanoTime() >= earlier);
                }));
  }

  @Test
  void twoReadingsMayBeTheSameAndTheReportSaysHowTheClockMoves() {
    assertThat(
            outcomes(
                () ->
                    outcome(
                        LongStream.of(System.nanoTime(), System.nanoTime()).distinct().count())))
        .contains("1");
    assertThat(bounds(() -> outcome(Instant.now()))).containsExactly(Bound.STEADY_CLOCK);
  }

  private static void pollUntil(long patience, long pause, long setAt) throws InterruptedException {
    started(() -> setAfter(setAt, 1));
    long deadline = System.currentTimeMillis() + patience;
    while (flag == 0 && System.currentTimeMillis() < deadline) {
      if (pause > 0) {
        Thread.sleep(pause);
      }
    }
    outcome(flag);
  }

  @Test
  void aLoopThatPollsUntilADeadlineIsATimedWait() {
    assertThat(outcomes(() -> pollUntil(10_000, 10, 0))).containsExactly("1");
    assertThat(outcomes(() -> pollUntil(10_000, 10, 7_000))).containsExactly("1");
    assertThat(outcomes(() -> pollUntil(10_000, 10, 12_000))).containsExactly("0");
    assertThat(outcomes(() -> pollUntil(200, 10, 0))).containsExactly("0", "1");
    assertThat(outcomes(() -> pollUntil(60_000, 0, 30_000))).containsExactly("1");
    assertThat(outcomes(() -> pollUntil(5_000, 0, 30_000))).containsExactly("0");
  }

  @Test
  void aBusyWaitOnTheClockLetsOthersGoFirst() {
    assertThat(
            outcomes(
                () -> {
                  started(() -> flag = 1);
                  long end = System.nanoTime() + 2_000_000_000L;
                  while (System.nanoTime() < end) {
                    Thread.onSpinWait();
                  }
                  outcome(flag);
                }))
        .containsExactly("1");
  }

  private static void stopPoller(long period, long stopAt, long patience)
      throws InterruptedException {
    Thread poller =
        started(
            () -> {
              while (flag == 0) {
                Thread.sleep(period);
              }
            });
    setAfter(stopAt, 1);
    poller.join(patience);
    outcome(poller.isAlive());
  }

  @Test
  void aLoopThatSleepsSeesAChangeOnlyWhenItWakes() {
    assertThat(outcomes(() -> stopPoller(10, 60_000, 1_000))).containsExactly("false");
    assertThat(outcomes(() -> stopPoller(5_000, 11_000, 1_000))).containsExactly("true");
    assertThat(outcomes(() -> stopPoller(5_000, 11_000, 5_000))).containsExactly("false");
    assertThat(outcomes(() -> stopPoller(5_000, 0, 1_000))).containsExactly("false", "true");
  }

  private static void waitInSlices(int slices, long setAt) {
    inParallel(
        () -> {
          synchronized (LOCK) {
            for (int i = 0; plain == 0 && i != slices; i += slices < 0 ? 0 : 1) {
              LOCK.wait(10);
            }
            outcome(plain);
          }
        },
        () -> {
          Thread.sleep(setAt);
          synchronized (LOCK) {
            plain = 1;
          }
        });
  }

  @Test
  void aLoopOfTimedWaitsLetsOthersHaveTheMonitor() {
    assertThat(outcomes(() -> waitInSlices(-1, 0))).containsExactly("1");
    assertThat(outcomes(() -> waitInSlices(-1, 3_000))).containsExactly("1");
    assertThat(outcomes(() -> waitInSlices(500, 1_000))).containsExactly("1");
    assertThat(outcomes(() -> waitInSlices(500, 6_000))).containsExactly("0");
  }

  @Test
  void aWaitForWhatIsLeftOfATimeoutCanBeAWaitForZero() {
    failsFrom(
        Model.SC,
        () -> {
          long end = System.currentTimeMillis() + 10;
          synchronized (LOCK) {
            for (long left = 10; left >= 0; left = end - System.currentTimeMillis()) {
              LOCK.wait(left);
            }
          }
        });
  }

  @Test
  void aMonitorIsWaitedForAsLongAsItsHolderSleeps() {
    assertThat(
            outcomes(
                () -> {
                  synchronized (LOCK) {
                    started(
                        () -> {
                          synchronized (LOCK) {
                            outcome(plain);
                          }
                        });
                    Thread.sleep(3_000);
                    plain = 1;
                  }
                }))
        .containsExactly("1");
  }

  @Test
  void theLongestSleepIsForEverUnlessItIsInterrupted() {
    assertThat(failsFrom(Model.SC, () -> Thread.sleep(Long.MAX_VALUE)).toString())
        .contains("deadlock");
    passes(
        () -> {
          Thread sleeper =
              started(
                  () ->
                      assertThrows(InterruptedException.class, () -> Thread.sleep(Long.MAX_VALUE)));
          Thread.sleep(2_000);
          sleeper.interrupt();
        });
  }

  @Test
  void aDaemonThatTicksEndsWithTheProgram() {
    assertThat(
            outcomes(
                () -> {
                  started(
                      () -> {
                        while (true) {
                          setAfter(1_000, flag + 1);
                        }
                      },
                      true);
                  outcome(readAfter(3_200));
                }))
        .containsExactly("2", "3");
  }
}
