package dev.fenceline.striped.lock;

import dev.fenceline.waiting.WaitQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** The write side. A writer takes the mutex, and with its first hold also excludes the readers. */
public final class WriteLock implements Lock {
  private final Readers readers;
  private final ReentrantLock mutex;

  /** Creates the write side of the lock that has these parts. */
  public WriteLock(Readers readers, ReentrantLock mutex) {
    this.readers = readers;
    this.mutex = mutex;
  }

  @Override
  public void lock() {
    if (!mutex.tryLock()) {
      readers.backOff();
      mutex.lock();
    }
    excludeUninterruptibly(readers);
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    mutex.lockInterruptibly();
    boolean unused = excludeOrUnlockMutex(0, WaitQueue.FOREVER);
  }

  @Override
  public boolean tryLock() {
    if (!mutex.tryLock()) {
      return false;
    } else if (readers.areExcluded() || readers.tryExclude(Readers.OPEN)) {
      return true;
    }
    mutex.unlock();
    return false;
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = Math.max(0, unit.toNanos(time));
    long start = System.nanoTime();
    return mutex.tryLock(nanos, TimeUnit.NANOSECONDS) && excludeOrUnlockMutex(start, nanos);
  }

  private boolean excludeOrUnlockMutex(long start, long nanos) throws InterruptedException {
    boolean isExcluded = false;
    try {
      isExcluded = exclude(readers, start, nanos);
      return isExcluded;
    } finally {
      if (!isExcluded) {
        mutex.unlock();
      }
    }
  }

  private static boolean exclude(Readers readers, long start, long nanos)
      throws InterruptedException {
    return readers.areExcluded()
        || readers.tryExclude(Readers.DRAINING)
        || readers.drain(start, nanos);
  }

  /** The caller has the mutex. */
  static void excludeUninterruptibly(Readers readers) {
    boolean wasInterrupted = false;
    while (true) {
      try {
        boolean unused = exclude(readers, 0, WaitQueue.FOREVER);
        break;
      } catch (InterruptedException e) {
        wasInterrupted = true;
      }
    }
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void unlock() {
    int holds = mutex.getHoldCount();
    if (holds == 0) {
      throw notHeld();
    } else if (holds == 1) {
      readers.admit();
    }
    mutex.unlock();
  }

  static IllegalMonitorStateException notHeld() {
    return new IllegalMonitorStateException("this thread does not hold the write lock");
  }

  @Override
  public Condition newCondition() {
    return new WriteCondition(readers, mutex);
  }
}
