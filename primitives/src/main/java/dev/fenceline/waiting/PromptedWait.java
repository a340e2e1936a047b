package dev.fenceline.waiting;

import dev.fenceline.core.internal.Backoff;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A {@link PollingWait}, by one thread at a time, that the awaited threads cut short. To be sure of
 * the wake-up would cost each of them a full barrier, so the polls make up for one that is missed.
 */
public abstract class PromptedWait {
  private volatile @Nullable Thread waiter;

  /** Creates a wait that nobody is in. */
  protected PromptedWait() {}

  /** Whether what is awaited has come about. */
  protected abstract boolean isOver();

  /** Makes the waiter, if there is one, look again. */
  protected final void prompt() {
    LockSupport.unpark(waiter);
  }

  /** Returns false if {@code nanos} have passed since {@code start}, and the wait is not over. */
  protected final boolean await(long start, long nanos) throws InterruptedException {
    waiter = Thread.currentThread();
    try {
      for (int pause = PollingWait.FIRST; ; pause = PollingWait.next(pause)) {
        long left = WaitQueue.timeLeft(start, nanos);
        if (isOver()) {
          return true;
        }
        Interrupts.check();
        if (left <= 0) {
          return false;
        } else if (PollingWait.spins(pause)) {
          Backoff.spin(Math.min(pause, left));
        } else {
          LockSupport.parkNanos(this, Math.min(pause, left));
        }
      }
    } finally {
      waiter = null;
    }
  }
}
