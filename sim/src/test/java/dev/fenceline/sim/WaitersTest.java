package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Checks.started;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** What waiting for one thing does to the next thing that a thread waits for or reads. */
@SuppressWarnings({"WaitNotInLoop", "LockNotBeforeTry"})
class WaitersTest {
  private static final Object MONITOR = new Object();
  private static boolean stop;
  private static volatile int pending;

  @Test
  void aWaiterThatHasTimedOutTakesNoSignal() {
    passes(
        () -> {
          ReentrantLock lock = new ReentrantLock();
          Condition condition = lock.newCondition();
          CountDownLatch waiting = new CountDownLatch(2);
          Thread hasty =
              started(
                  () -> {
                    lock.lock();
                    waiting.countDown();
                    outcome(condition.await(1, TimeUnit.SECONDS));
                    lock.unlock();
                  });
          Thread patient =
              started(
                  () -> {
                    lock.lock();
                    waiting.countDown();
                    condition.await();
                    lock.unlock();
                  });
          waiting.await();
          lock.lock();
          Thread.sleep(5_000);
          condition.signal();
          lock.unlock();
          hasty.join();
          patient.join();
        });
  }

  @Test
  void aWaitForALockMayUseUpThePermit() {
    Report report =
        failsFrom(
            Model.SC,
            () -> {
              ReentrantLock lock = new ReentrantLock();
              lock.lock();
              Thread thread =
                  started(
                      () -> {
                        lock.lock();
                        lock.unlock();
                        LockSupport.park();
                      });
              LockSupport.unpark(thread);
              lock.unlock();
              thread.join();
            });
    assertThat(report.toString()).contains("deadlock");
  }

  @Test
  void aFailedTryAndAnUnlockAreInTheVolatileOrder() {
    passes(
        () -> {
          ReentrantLock lock = new ReentrantLock();
          lock.lock();
          int[] seen = new int[2];
          Thread other =
              started(
                  () -> {
                    pending = 1;
                    seen[0] = lock.tryLock() ? 1 : 0;
                  });
          lock.unlock();
          seen[1] = pending;
          other.join();
          assertTrue(seen[0] + seen[1] > 0);
        });
  }

  @Test
  void anInterruptElsewhereDoesNotHideAPlainFlag() {
    Report report =
        failsFrom(
            Model.JAVA,
            () -> {
              Thread other = started(() -> {});
              other.interrupt();
              inParallel(
                  () -> {
                    while (!stop) {
                      Thread.sleep(1);
                    }
                  },
                  () -> stop = true);
            });
    assertThat(report.toString()).contains("stop");
  }

  @Test
  void daemonsMayBeLeftWaitingButNotForEachOther() {
    passes(() -> started(new CountDownLatch(1)::await, true));
    Report report =
        failsFrom(
            Model.SC,
            () -> {
              Object second = new Object();
              started(() -> lockBoth(MONITOR, second), true);
              started(() -> lockBoth(second, MONITOR), true);
            });
    assertThat(report.toString()).contains("deadlock");
  }

  private static void lockBoth(Object outer, Object inner) {
    synchronized (outer) {
      synchronized (inner) {
        assertTrue(Thread.holdsLock(outer));
      }
    }
  }

  @Test
  void anAssertionThatFailsInAPoolIsNotLost() {
    failsFrom(
        Model.SC,
        () -> {
          ForkJoinPool pool = new ForkJoinPool(1);
          pool.execute(() -> assertEquals(1, 2));
          pool.shutdown();
          assertTrue(pool.awaitTermination(1, TimeUnit.MINUTES));
        });
  }

  @Test
  void aPoolMakesUpForAWorkerThatAwaitsACondition() {
    new Simulator()
        .preemptions(1)
        .check(
            () -> {
              ForkJoinPool pool = new ForkJoinPool(1);
              BlockingQueue<Integer> queue = new LinkedBlockingQueue<>();
              Future<Integer> taken = pool.submit(queue::take);
              while (pool.getActiveThreadCount() == 0 || pool.getRunningThreadCount() > 0) {
                Thread.onSpinWait();
              }
              pool.execute(() -> queue.add(1));
              assertEquals(1, taken.get());
            })
        .assertPassed();
  }

  @Test
  void aWorkerThatJoinsRunsWhatTheThiefOfItsTaskForks() {
    Simulator.Body test =
        () -> {
          ThreadLocal<String> mark = new ThreadLocal<>();
          ForkJoinPool pool = new ForkJoinPool(2);
          CountDownLatch forked = new CountDownLatch(1);
          ForkJoinTask<String> inner = ForkJoinTask.adapt(mark::get);
          ForkJoinTask<?> stolen =
              ForkJoinTask.adapt(
                  () -> {
                    inner.fork();
                    forked.countDown();
                    inner.join();
                  });
          pool.invoke(
              ForkJoinTask.adapt(
                  () -> {
                    mark.set("the joiner");
                    stolen.fork();
                    forked.await();
                    return stolen.join();
                  }));
          outcome(inner.join());
        };
    assertThat(
            new Simulator()
                .models(Model.SC)
                .preemptions(2)
                .check(test)
                .assertPassed()
                .outcomes(Model.SC))
        .containsExactly("null", "the joiner");
  }
}
