package dev.fenceline.striped.lock;

import dev.fenceline.waiting.Interrupts;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The read side. A reader that a writer turns away queues for the writers' mutex, and has it just
 * long enough to enter.
 */
public final class ReadLock implements Lock {
  private final Readers readers;
  private final ReentrantLock mutex;

  /** Creates the read side of the lock that has these parts. */
  public ReadLock(Readers readers, ReentrantLock mutex) {
    this.readers = readers;
    this.mutex = mutex;
  }

  @Override
  public void lock() {
    if (!tryEnterInTurn()) {
      readers.backOff();
      mutex.lock();
      enterAndUnlockMutex();
    }
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    Interrupts.check();
    if (!tryEnterInTurn()) {
      readers.backOff();
      mutex.lockInterruptibly();
      enterAndUnlockMutex();
    }
  }

  /** As in the JDK, this alone overtakes a writer that is waiting. */
  @Override
  public boolean tryLock() {
    return readers.tryEnter(mutex.isHeldByCurrentThread() ? Readers.WRITING : Readers.CHECKING);
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(time);
    Interrupts.check();
    if (tryEnterInTurn()) {
      return true;
    } else if (!mutex.tryLock(nanos, TimeUnit.NANOSECONDS)) {
      return readers.tryEnter(Readers.OPEN); // it may have been readers who had the mutex
    }
    enterAndUnlockMutex();
    return true;
  }

  private boolean tryEnterInTurn() {
    return readers.tryEnter(Readers.OPEN) || tryReenter();
  }

  /** A thread that holds the lock must not wait for a writer, which is waiting for it. */
  private boolean tryReenter() {
    return !readers.areExcluded()
        && readers.holdsOfCaller() > 0
        && readers.tryEnter(Readers.CHECKING);
  }

  /** No other thread is writing, so no mode keeps us out. */
  private void enterAndUnlockMutex() {
    try {
      boolean unused = readers.tryEnter(Readers.WRITING);
    } finally {
      mutex.unlock();
    }
  }

  @Override
  public void unlock() {
    if (!readers.tryLeave()) {
      throw new IllegalMonitorStateException("this thread does not hold the read lock");
    }
  }

  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException("only the write lock has conditions");
  }
}
