package dev.fenceline.striped.lock;

import dev.fenceline.striped.StripedReadWriteLock;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;

/**
 * Our lock under the name that the TCK uses. Its tests wait for each other through the JDK's
 * methods for monitoring, so those are made up here from what the threads are doing.
 */
@SuppressWarnings({"AvoidCommonTypeNames", "UnusedVariable"})
public class ReentrantReadWriteLock {
  private final StripedReadWriteLock lock = new StripedReadWriteLock();
  private final ReentrantLock mutex = (ReentrantLock) field(lock, "mutex");

  public ReentrantReadWriteLock() {}

  public ReentrantReadWriteLock(boolean fair) {}

  /** Either of our two locks. */
  public static class ReadLock implements Lock {
    private final Lock side;

    ReadLock(Lock side) {
      this.side = side;
    }

    @Override
    public void lock() {
      side.lock();
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
      side.lockInterruptibly();
    }

    @Override
    public boolean tryLock() {
      return side.tryLock();
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      return side.tryLock(time, unit);
    }

    @Override
    public void unlock() {
      side.unlock();
    }

    @Override
    public Condition newCondition() {
      return side.newCondition();
    }
  }

  public class WriteLock extends ReadLock {
    WriteLock() {
      super(lock.writeLock());
    }

    public boolean isHeldByCurrentThread() {
      return lock.isWriteLockedByCurrentThread();
    }

    public int getHoldCount() {
      return lock.getWriteHoldCount();
    }
  }

  public ReadLock readLock() {
    return new ReadLock(lock.readLock());
  }

  public WriteLock writeLock() {
    return new WriteLock();
  }

  public boolean isFair() {
    return false;
  }

  public boolean isWriteLocked() {
    return lock.isWriteLocked();
  }

  public boolean isWriteLockedByCurrentThread() {
    return lock.isWriteLockedByCurrentThread();
  }

  public int getWriteHoldCount() {
    return lock.getWriteHoldCount();
  }

  public int getReadHoldCount() {
    return lock.getReadHoldCount();
  }

  public int getReadLockCount() {
    return lock.getReadLockCount();
  }

  protected Thread getOwner() {
    return threads(thread -> isWriteLocked() && mutex.toString().endsWith(thread.getName() + "]"))
        .stream()
        .findAny()
        .orElse(null);
  }

  public boolean hasQueuedThread(Thread thread) {
    return mutex.hasQueuedThread(thread)
        || LockSupport.getBlocker(thread) == field(lock, "readers");
  }

  protected Collection<Thread> getQueuedThreads() {
    return threads(this::hasQueuedThread);
  }

  public boolean hasQueuedThreads() {
    return getQueueLength() > 0;
  }

  public int getQueueLength() {
    return getQueuedThreads().size();
  }

  public boolean hasWaiters(Condition condition) {
    return getWaitQueueLength(condition) > 0;
  }

  public int getWaitQueueLength(Condition condition) {
    return mutex.getWaitQueueLength((Condition) field(condition, "condition"));
  }

  /** A waiter joins the condition before it parks. */
  protected Collection<Thread> getWaitingThreads(Condition condition) {
    Object blocker = field(condition, "condition");
    while (true) {
      Collection<Thread> parked =
          threads(thread -> LockSupport.getBlocker(thread) == blocker && !hasQueuedThread(thread));
      if (parked.size() == getWaitQueueLength(condition)) {
        return parked;
      }
    }
  }

  private static Collection<Thread> threads(Predicate<Thread> filter) {
    return Thread.getAllStackTraces().keySet().stream().filter(filter).toList();
  }

  private static Object field(Object host, String name) {
    try {
      Field field = host.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.get(host);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }
}
