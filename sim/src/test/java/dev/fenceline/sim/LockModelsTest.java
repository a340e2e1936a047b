package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.check;
import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Checks.started;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The modelled locks, conditions, semaphores and latches, against the JDK's own. */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop", "ThreadPriorityCheck"})
class LockModelsTest {
  private static final TimeUnit NANOS = TimeUnit.NANOSECONDS;
  private static int count;
  private static int other;

  private interface Effect {
    void run() throws Exception;
  }

  private static Callable<Object> doing(Effect effect) {
    return () -> {
      effect.run();
      return "done";
    };
  }

  private static List<Callable<Object>> operationsOn(Lock lock) {
    return List.of(
        lock::tryLock,
        () -> lock.tryLock(1, NANOS),
        () -> lock.tryLock(-1, NANOS),
        doing(lock::unlock),
        doing(lock::unlock));
  }

  /** None of these blocks for long, in any state that one thread can reach. */
  private static List<Callable<Object>> operations(boolean fair) {
    ReentrantLock lock = new ReentrantLock(fair);
    Condition condition = lock.newCondition();
    ReentrantReadWriteLock both = new ReentrantReadWriteLock(fair);
    Condition written = both.writeLock().newCondition();
    Semaphore permits = new Semaphore(2, fair);
    CountDownLatch latch = new CountDownLatch(3);
    List<Callable<Object>> all = new ArrayList<>();
    List.of(lock, both.readLock(), both.writeLock())
        .forEach(each -> all.addAll(operationsOn(each)));
    all.addAll(
        List.of(
            doing(lock::lock),
            doing(lock::lockInterruptibly),
            doing(both.readLock()::lockInterruptibly),
            doing(((Lock) both.readLock())::newCondition),
            doing(condition::signal),
            doing(written::signalAll),
            () -> condition.awaitNanos(1) > 0,
            () -> written.await(1, NANOS),
            () -> lock.hasWaiters(condition),
            () -> lock.getWaitQueueLength(written),
            () ->
                List.of(
                    lock.getHoldCount(),
                    lock.isLocked(),
                    lock.isHeldByCurrentThread(),
                    lock.isFair(),
                    lock.getQueueLength()),
            () ->
                List.of(
                    both.getReadHoldCount(),
                    both.getReadLockCount(),
                    both.getWriteHoldCount(),
                    both.isWriteLocked()),
            () ->
                Stream.of(both, permits, latch)
                    .map(each -> each.toString().replaceFirst("@\\w+", ""))
                    .toList(),
            permits::tryAcquire,
            () -> permits.tryAcquire(2, 1, NANOS),
            () -> permits.tryAcquire(-1),
            permits::drainPermits,
            permits::availablePermits,
            doing(() -> permits.release(2)),
            doing(() -> permits.release(Integer.MAX_VALUE)),
            doing(latch::countDown),
            () -> latch.await(1, NANOS),
            latch::getCount,
            doing(Thread.currentThread()::interrupt)));
    return all;
  }

  static String transcript() {
    StringBuilder text = new StringBuilder();
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      List<Callable<Object>> operations = operations(seed % 2 == 0);
      for (int step = 0; step < 100; step++) {
        int chosen = random.nextInt(operations.size());
        text.append(chosen).append(": ");
        try {
          text.append(operations.get(chosen).call());
        } catch (Exception | Error e) {
          text.append(e.getClass().getSimpleName());
        }
        text.append('\n');
      }
      text.append(Thread.interrupted());
    }
    return text.toString();
  }

  @Test
  void randomCallsFromOneThreadGiveTheJdksResults() {
    Report report = new Simulator().models(Model.SC).check(() -> outcome(transcript()));
    assertThat(report.assertPassed().outcomes(Model.SC)).containsExactly(transcript());
  }

  private static void add(Lock lock) {
    lock.lock();
    outcome(++count);
    lock.unlock();
  }

  private static void tryAdd(Lock lock, long millis) throws InterruptedException {
    boolean got = lock.tryLock(millis, TimeUnit.MILLISECONDS);
    outcome(got ? ++count : -1);
    if (got) {
      lock.unlock();
    }
  }

  private static void interrupted(Simulator.Task waiting, Simulator.Task release) throws Throwable {
    Thread waiter =
        started(
            () -> {
              try {
                waiting.run();
                outcome("passed");
              } catch (InterruptedException e) {
                outcome("interrupted", Thread.interrupted());
              }
            });
    waiter.interrupt();
    release.run();
  }

  private static void signalled(ReentrantLock lock, Function<Condition, Simulator.Task> waiting) {
    Condition condition = lock.newCondition();
    inParallel(
        () -> {
          lock.lock();
          lock.lock();
          if (count == 0) {
            waiting.apply(condition).run();
          }
          outcome(count, lock.getHoldCount());
          lock.unlock();
          lock.unlock();
        },
        () -> {
          lock.lock();
          count = 1;
          condition.signal();
          lock.unlock();
        });
  }

  static Stream<Simulator.Body> races() {
    return Stream.of(
        () -> {
          Lock lock = new ReentrantLock();
          inParallel(() -> add(lock), () -> tryAdd(lock, 1));
        },
        () -> {
          Lock lock = new ReentrantLock(true);
          inParallel(() -> add(lock), () -> tryAdd(lock, 0));
        },
        () -> {
          ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
          inParallel(() -> add(lock.writeLock()), () -> tryAdd(lock.readLock(), 0));
        },
        () -> {
          Lock lock = new ReentrantLock();
          lock.lock();
          interrupted(lock::lockInterruptibly, lock::unlock);
        },
        () -> {
          CountDownLatch latch = new CountDownLatch(1);
          interrupted(latch::await, latch::countDown);
        },
        () -> {
          Semaphore permits = new Semaphore(1);
          inParallel(
              () -> permits.acquire(2),
              permits::release,
              () -> outcome(permits.availablePermits()));
        },
        () -> signalled(new ReentrantLock(), condition -> condition::awaitUninterruptibly));
  }

  @ParameterizedTest
  @MethodSource("races")
  void racingCallsHaveTheJdksOutcomes(Simulator.Body test) {
    Report real = new Simulator().models(Model.SC).jdkLocks(true).check(test).assertPassed();
    Report modelled = new Simulator().models(Model.SC).check(test).assertPassed();
    assertThat(modelled.outcomes(Model.SC))
        .hasSizeGreaterThan(0)
        .isEqualTo(real.outcomes(Model.SC));
    assertThat(modelled.executions(Model.SC)).isLessThanOrEqualTo(real.executions(Model.SC));
  }

  @Test
  void threeThreadsTakeALockInSixOrders() {
    Report report =
        passes(
            () -> {
              Lock lock = new ReentrantLock();
              inParallel(() -> add(lock), () -> add(lock), () -> add(lock));
            });
    assertThat(Stream.of(Model.values()).map(report::executions)).containsOnly(6L);
  }

  private static void queueUp(ReentrantLock lock) {
    lock.lock();
    for (int place = 1; place <= 2; place++) {
      started(() -> add(lock));
      while (lock.getQueueLength() < place) {
        Thread.yield();
      }
    }
    lock.unlock();
    add(lock);
  }

  @Test
  void aFairLockServesThoseWhoWaitInOrderAndAnotherLetsANewcomerIn() {
    assertThat(outcomes(() -> queueUp(new ReentrantLock(true)))).containsExactly("3; 1; 2");
    assertThat(outcomes(() -> queueUp(new ReentrantLock())))
        .containsExactly("1; 2; 3", "2; 1; 3", "3; 1; 2");
  }

  @Test
  void aReaderWaitsBehindAWriter() {
    failsFrom(
        Model.SC,
        () -> {
          ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
          lock.readLock().lock();
          started(() -> add(lock.writeLock()));
          started(() -> add(lock.readLock())).join();
          lock.readLock().unlock();
        });
  }

  @Test
  void aLatchThatIsSeenAtZeroNeedsNoAwait() {
    assertThat(
            outcomes(
                () -> {
                  CountDownLatch latch = new CountDownLatch(1);
                  inParallel(
                      () -> {
                        count = 1;
                        latch.countDown();
                      },
                      () -> outcome(latch.getCount() == 0 ? count : -1));
                }))
        .containsExactly("-1", "1");
  }

  @Test
  void aQueryIsAVolatileLoadAndIsShownAsACall() {
    passes(
        () -> {
          Semaphore permits = new Semaphore(0);
          inParallel(
              () -> {
                count = 1;
                permits.release();
              },
              () -> assertTrue(permits.availablePermits() == 0 || count == 1));
        });
    Report report =
        check(
            () -> {
              Semaphore permits = new Semaphore(0);
              inParallel(permits::release, () -> assertTrue(permits.availablePermits() == 0));
            });
    assertThat(report.toString()).contains("Semaphore@1.availablePermits()").doesNotContain("Gate");
  }

  @Test
  void whoeverDrainsAPermitSeesWhatCameBeforeItsRelease() {
    Simulator.Body test =
        () -> {
          Semaphore permits = new Semaphore(0);
          inParallel(
              () -> {
                count = 1;
                permits.release();
              },
              () -> outcome(permits.drainPermits() == 0 ? "none" : count));
        };
    assertThat(outcomes(test)).containsExactlyInAnyOrder("none", "1");
  }

  @Test
  void anAwaitListsSpuriousWakeUpsAndNoOtherBound() {
    Report report = passes(() -> signalled(new ReentrantLock(), condition -> condition::await));
    assertThat(report.toString().lines().filter(line -> line.startsWith("Bound")))
        .containsExactly("Bound: no spurious wake-ups from await or park");
  }

  @Test
  void aLockOrdersNoMoreThanItsContractSays() {
    Report report =
        passes(
            () ->
                inParallel(
                    () -> {
                      count = 1;
                      new Semaphore(0).release();
                      outcome(other);
                    },
                    () -> {
                      other = 1;
                      new Semaphore(0).release();
                      outcome(count);
                    }));
    assertThat(report.outcomes(Model.JAVA)).contains("0; 0");
  }

  private static final class AdmitsAll extends AbstractQueuedSynchronizer {
    private static final long serialVersionUID = 1;

    @Override
    protected boolean tryAcquire(int unused) {
      boolean isFree = getState() == 0;
      setState(1);
      return isFree;
    }
  }

  @Test
  void aSynchronizerOfYourOwnRunsAsItIsWritten() {
    assertThat(
            new Simulator()
                .models(Model.SC)
                .check(
                    () -> {
                      AbstractQueuedSynchronizer broken = new AdmitsAll();
                      Simulator.Task enter = () -> outcome(broken.tryAcquireNanos(1, 0));
                      inParallel(enter, enter);
                    })
                .outcomes(Model.SC))
        .contains("true; true");
  }
}
