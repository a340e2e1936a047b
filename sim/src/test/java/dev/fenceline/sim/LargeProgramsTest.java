package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fenceline.sim.check.ReplayToken;
import dev.fenceline.sim.explore.Search;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The default search on programs with pools: it finishes, or finds the bug, or says what it
 * covered.
 */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop", "FutureReturnValueIgnored"})
class LargeProgramsTest {
  private static final AtomicInteger TICKETS = new AtomicInteger();
  private static final AtomicBoolean FLAG = new AtomicBoolean();
  private static int count;

  private static Simulator simulator() {
    return new Simulator().models(Model.JAVA).executionLimit(2_000);
  }

  private static void onAPool(Runnable task) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    List<Future<?>> futures =
        Stream.<Future<?>>generate(() -> pool.submit(task)).limit(20).toList();
    for (Future<?> future : futures) {
      future.get();
    }
  }

  private static void loseAnUpdate() throws Exception {
    onAPool(() -> count++);
    assertEquals(20, count);
  }

  @Test
  void aLostUpdateIsFoundShrunkExplainedAndReplayed() {
    Report report = simulator().check(LargeProgramsTest::loseAnUpdate);
    assertThat(report.toString().lines().skip(2).findFirst().orElseThrow())
        .matches(
            "FAILED under java: .*expected: <20>.* pool-1-thread-.'s (store to|load of) LargeProgramsTest.count \\(LargeProgramsTest.java:\\d+\\) .*");
    assertThat(report.toString())
        .contains("FutureTask.get()")
        .doesNotContain("LinkedBlockingQueue.java");
    String token = report.replayToken().orElseThrow();
    assertThat(((Search.Detour) ReplayToken.parse(token).route()).turns()).hasSizeLessThan(10);
    assertThat(new Simulator().replay(token).check(LargeProgramsTest::loseAnUpdate).status())
        .isEqualTo(Status.FAILED);
  }

  @Test
  void soIsAMissingBarrier() {
    Report report =
        simulator()
            .check(
                () ->
                    onAPool(
                        () -> {
                          if (TICKETS.getAndIncrement() == 10) {
                            count = 1;
                            FLAG.setOpaque(true);
                          } else if (FLAG.getAcquire()) {
                            assertEquals(1, count);
                          }
                        }));
    assertThat(report.toString())
        .containsPattern(
            "load of LargeProgramsTest.count .* missed .* store to LargeProgramsTest.count")
        .contains("load LargeProgramsTest.count: 0 (initial; STALE", "storeStore()");
  }

  @Test
  void aSearchThatIsCutShortSaysWhatItCoveredAndSaysTheSameAgain() {
    Simulator.Body test =
        () -> {
          Simulator.Task add = () -> IntStream.range(0, 6).forEach(i -> TICKETS.incrementAndGet());
          inParallel(add, add, add, add);
        };
    Simulator simulator = new Simulator().models(Model.SC, Model.JAVA).executionLimit(20_000);
    Report report = simulator.check(test);
    assertThat(report.status()).isEqualTo(Status.INCOMPLETE);
    assertThat(report.executions(Model.JAVA)).isEqualTo(20_000);
    assertThat(report.toString())
        .containsPattern(
            "the limit of 20,000 executions. It covered .*[\\d,]+ sampled. To finish, ")
        .isEqualTo(simulator.check(test).toString());
    assertThatThrownBy(() -> simulator.executionLimit(0)).hasMessageContaining("must be positive");
  }

  @Test
  void aPoolThatIsLeftIdleIsNoDeadlockButOneThatIsStuckIs() {
    passes(() -> assertEquals(1, Executors.newSingleThreadExecutor().submit(() -> 1).get()));
    assertThat(
            simulator()
                .check(
                    () ->
                        Executors.newSingleThreadExecutor()
                            .submit(() -> new ArrayBlockingQueue<>(1).take()))
                .toString())
        .contains("deadlock", "pool-1-thread-1 waits for ever for a notify or a signal");
  }

  @Test
  void aBlockingQueueTakesFewExecutions() {
    Report report =
        passes(
            () -> {
              BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(1);
              inParallel(
                  () -> {
                    queue.put(1);
                    queue.put(2);
                  },
                  () -> assertEquals(List.of(1, 2), List.of(queue.take(), queue.take())));
            });
    assertThat(report.executions(Model.JAVA)).isLessThan(20);
  }

  @Test
  void aDeadlockSaysWhoWaitsForWhatAndWhoHoldsIt() {
    Report report =
        simulator()
            .check(
                () -> {
                  Lock lock = new ReentrantLock();
                  new Thread(
                          () -> {
                            lock.lock();
                            synchronized (TICKETS) {
                              lock.unlock();
                            }
                          },
                          "teller")
                      .start();
                  synchronized (TICKETS) {
                    lock.lock();
                    lock.unlock();
                  }
                });
    assertThat(report.toString())
        .contains(
            "main waits for ever for lock@1, which teller holds",
            "teller waits for ever for the monitor of AtomicInteger@1, which main holds",
            "ReentrantLock@1.lock()");
  }

  @Test
  void aRaceInATestThatPassesIsExplained() {
    assertThat(passes(() -> inParallel(() -> count = 1, () -> outcome(count))).toString())
        .contains("Data race on", "A race is no failure in itself");
  }
}
