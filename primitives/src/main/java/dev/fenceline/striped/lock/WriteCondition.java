package dev.fenceline.striped.lock;

import dev.fenceline.waiting.Interrupts;
import java.util.Date;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** A condition of the mutex that lets readers in for as long as the writer waits. */
@SuppressWarnings("WaitNotInLoop") // the caller loops
final class WriteCondition implements Condition {
  private final Readers readers;
  private final ReentrantLock mutex;
  private final Condition condition;

  WriteCondition(Readers readers, ReentrantLock mutex) {
    this.readers = readers;
    this.mutex = mutex;
    this.condition = mutex.newCondition();
  }

  @Override
  public void await() throws InterruptedException {
    Interrupts.check();
    long reads = release();
    try {
      condition.await();
    } finally {
      reacquire(reads);
    }
  }

  @Override
  public void awaitUninterruptibly() {
    long reads = release();
    try {
      condition.awaitUninterruptibly();
    } finally {
      reacquire(reads);
    }
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    Interrupts.check();
    long reads = release();
    long left;
    long woken;
    try {
      left = condition.awaitNanos(nanos);
      woken = System.nanoTime();
    } finally {
      reacquire(reads);
    }
    return left <= 0 ? left : left - (System.nanoTime() - woken);
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    Objects.requireNonNull(unit, "unit");
    Interrupts.check();
    long reads = release();
    try {
      return condition.await(time, unit);
    } finally {
      reacquire(reads);
    }
  }

  @Override
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    Objects.requireNonNull(deadline, "deadline");
    Interrupts.check();
    long reads = release();
    try {
      return condition.awaitUntil(deadline);
    } finally {
      reacquire(reads);
    }
  }

  @Override
  public void signal() {
    condition.signal();
  }

  @Override
  public void signalAll() {
    condition.signalAll();
  }

  /**
   * As in the JDK, the writer's read holds go too, or nobody could signal. Returns their number.
   */
  private long release() {
    if (!mutex.isHeldByCurrentThread()) {
      throw WriteLock.notHeld();
    }
    long reads = readers.holdsOfCaller();
    for (long i = 0; i < reads; i++) {
      boolean unused = readers.tryLeave();
    }
    readers.admit();
    return reads;
  }

  private void reacquire(long reads) {
    WriteLock.excludeUninterruptibly(readers);
    for (long i = 0; i < reads; i++) {
      boolean unused = readers.tryEnter(Readers.WRITING);
    }
  }
}
