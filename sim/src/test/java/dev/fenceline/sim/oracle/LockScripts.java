package dev.fenceline.sim.oracle;

import static dev.fenceline.sim.oracle.Rendering.ending;
import static dev.fenceline.sim.oracle.Rendering.lines;
import static dev.fenceline.sim.oracle.Rendering.resultOf;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.fenceline.sim.oracle.Rendering.Action;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Uses of locks whose results do not depend on the schedule. */
@SuppressWarnings({"WaitNotInLoop", "LockNotBeforeTry", "JavaUtilDate", "BanSerializableRead"})
final class LockScripts {
  private LockScripts() {}

  static Object copyOf(Object original) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(original);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  private static String state(Object synchronizer) {
    return synchronizer.toString().replaceFirst(".*\\[", "[");
  }

  public static String aCopyIsFreeAndKeepsItsPermits() throws Exception {
    ReentrantLock lock = new ReentrantLock(true);
    ReentrantReadWriteLock both = new ReentrantReadWriteLock();
    Semaphore permits = new Semaphore(3, true);
    lock.lock();
    both.writeLock().lock();
    both.writeLock().lock();
    both.readLock().lock();
    permits.acquire();
    List<Object> seen = new ArrayList<>();
    for (Object each : List.of(lock, both, both.readLock(), both.writeLock(), permits)) {
      seen.add(state(each) + state(copyOf(each)));
    }
    return lines(seen, state(new CountDownLatch(2)));
  }

  public static String aConditionTimesOutWithTheLockHeld() {
    ReentrantLock lock = new ReentrantLock();
    Condition condition = lock.newCondition();
    String unheld =
        lines(ending(condition::await), ending(condition::signal), ending(condition::signalAll));
    lock.lock();
    lock.lock();
    return unheld
        + lines(
            resultOf(() -> condition.await(1, MILLISECONDS)),
            resultOf(() -> condition.awaitNanos(1) <= 0),
            resultOf(() -> condition.awaitNanos(Long.MIN_VALUE) <= 0),
            resultOf(() -> condition.awaitUntil(new Date(0))),
            resultOf(() -> condition.await(1, null)),
            lock.getHoldCount(),
            resultOf(() -> lock.hasWaiters(new ReentrantLock().newCondition())));
  }

  private static Thread waiting(Action action) {
    Thread thread = new Thread(() -> ending(action), "waiter");
    thread.start();
    ThreadScripts.awaitState(thread, Thread.State.WAITING);
    return thread;
  }

  public static String aLockShowsWhoWaits() throws Exception {
    var lock =
        new ReentrantLock() {
          String shown(Condition condition) {
            return lines(
                getOwner().getName(),
                getQueuedThreads().size(),
                getWaitingThreads(condition).size(),
                getQueueLength(),
                getWaitQueueLength(condition));
          }
        };
    Condition condition = lock.newCondition();
    Thread waiter =
        waiting(
            () -> {
              lock.lock();
              condition.awaitUninterruptibly();
              lock.unlock();
            });
    lock.lock();
    String before = lock.shown(condition);
    condition.signal();
    String after = lock.shown(condition) + lock.hasQueuedThread(waiter);
    lock.unlock();
    waiter.join();
    return before + after;
  }

  public static String aReadWriteLockShowsWhoWaits() throws Exception {
    var lock =
        new ReentrantReadWriteLock() {
          String shown(Condition condition) {
            return lines(
                getOwner().getName(),
                getQueuedThreads().size(),
                getQueuedReaderThreads().size(),
                getQueuedWriterThreads().size(),
                getWaitingThreads(condition).size());
          }
        };
    lock.writeLock().lock();
    Thread reader = waiting(lock.readLock()::lock);
    String shown = lock.shown(lock.writeLock().newCondition());
    lock.writeLock().unlock();
    reader.join();
    return shown
        + lines(
            lock.getReadLockCount(), lock.writeLock().tryLock(), ending(lock.readLock()::unlock));
  }

  public static String permitsCanBeOwed() {
    var permits =
        new Semaphore(1) {
          String reduced(int by) {
            return ending(() -> reducePermits(by)) + availablePermits() + getQueuedThreads().size();
          }
        };
    return lines(
        permits.reduced(3),
        permits.reduced(-1),
        permits.reduced(Integer.MAX_VALUE),
        permits.tryAcquire(0),
        permits.drainPermits(),
        permits.availablePermits());
  }
}
