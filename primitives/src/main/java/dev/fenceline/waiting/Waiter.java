package dev.fenceline.waiting;

import dev.fenceline.core.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One thread's place in a {@link WaitList}. Each of its sleeps is signalled or cancelled. */
final class Waiter implements ForkJoinPool.ManagedBlocker {
  private static final VarHandle STATE = VarHandles.field(MethodHandles.lookup(), "state");
  private static final Object SIGNALLED = new Object();

  private final Object blocker;

  /** The thread, while it sleeps; then {@link #SIGNALLED}, or null if it has cancelled. */
  private volatile @Nullable Object state = Thread.currentThread();

  @Nullable Waiter next;

  Waiter(Object blocker) {
    this.blocker = blocker;
  }

  /** Returns the thread, which the caller must unpark, or null if it has cancelled. */
  @Nullable Thread trySignal() {
    return state instanceof Thread thread && replace(thread, SIGNALLED) ? thread : null;
  }

  /** Returns false if a signal came first. */
  boolean tryCancel() {
    return !isSignalled() && replace(Thread.currentThread(), null);
  }

  private boolean replace(Thread sleeper, @Nullable Object outcome) {
    return STATE.compareAndSet(this, (Object) sleeper, outcome);
  }

  /** Lets a waiter that was signalled in vain sleep again, in the same place. */
  void rearm() {
    state = Thread.currentThread();
  }

  boolean isCancelled() {
    return state == null;
  }

  private boolean isSignalled() {
    return state == SIGNALLED;
  }

  /**
   * Returns once it is signalled or interrupted, or {@code nanos} have passed since {@code start}.
   * As in the JDK's queues, a pool makes up for its worker only in a wait that has no deadline.
   */
  void sleep(long start, long nanos) throws InterruptedException {
    if (Thread.currentThread() instanceof ForkJoinWorkerThread && nanos == WaitQueue.FOREVER) {
      try {
        ForkJoinPool.managedBlock(this);
      } catch (RejectedExecutionException ignored) {
        // The pool is at its limit of threads, so we wait unannounced.
      }
    }
    park(start, nanos);
  }

  private void park(long start, long nanos) {
    while (!isReleasable()) {
      if (nanos == WaitQueue.FOREVER) {
        LockSupport.park(blocker);
      } else {
        long left = WaitQueue.timeLeft(start, nanos);
        if (left <= 0) {
          return;
        }
        LockSupport.parkNanos(blocker, left);
      }
    }
  }

  @Override
  public boolean block() {
    park(0, WaitQueue.FOREVER);
    return true;
  }

  @Override
  public boolean isReleasable() {
    return isSignalled() || Thread.currentThread().isInterrupted();
  }
}
