package dev.fenceline.queue;

import dev.fenceline.core.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;

/** One thread's one sleep. It is chosen or gives up, and never both. */
final class Sleeper {
  private static final int ASLEEP = 0;
  private static final int CHOSEN = 1;
  private static final int GONE = 2;

  private static final VarHandle STATE = VarHandles.field(MethodHandles.lookup(), "state");

  private final Thread thread = Thread.currentThread();
  private volatile int state;

  /** Only its own thread uses this. */
  boolean isCounted;

  boolean tryChoose() {
    if (!STATE.compareAndSet(this, ASLEEP, CHOSEN)) {
      return false;
    }
    LockSupport.unpark(thread == Thread.currentThread() ? null : thread);
    return true;
  }

  boolean tryGiveUp() {
    return !isChosen() && STATE.compareAndSet(this, ASLEEP, GONE);
  }

  boolean isChosen() {
    return state == CHOSEN;
  }

  /** Returns once it is chosen or interrupted, or {@code nanos} have passed since {@code start}. */
  void sleep(Object blocker, long start, long nanos) {
    while (!isChosen() && !thread.isInterrupted()) {
      if (nanos == Waiters.FOREVER) {
        LockSupport.park(blocker);
      } else {
        long left = nanos - (System.nanoTime() - start);
        if (left <= 0) {
          return;
        }
        LockSupport.parkNanos(blocker, left);
      }
    }
  }
}
