package dev.fenceline.waiting;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.fenceline.core.internal.Backoff;
import java.util.concurrent.locks.LockSupport;

/**
 * Waits for another thread, which will not say when it is done.
 *
 * <pre>{@code
 * for (int nanos = PollingWait.FIRST; !isDone(); nanos = PollingWait.waitAgain(nanos)) {}
 * }</pre>
 *
 * <p>A thread that is running is soon done, so the first waits spin. One that is not needs our CPU
 * or our carrier, and a yield does not promise it either, so the rest park. Each wait is half as
 * long again as the last, so a waiter is late by at most about half of what it has waited.
 */
public final class PollingWait {
  /** The first wait, in nanoseconds. */
  public static final int FIRST = 32;

  /** About what it takes to park a thread and wake it. */
  private static final int LONGEST_SPIN = 8_000;

  /** Long enough that thousands of waiters leave the carriers nearly idle. */
  private static final int LONGEST_PARK = 32_000_000;

  private PollingWait() {}

  /** Spins or parks, and returns the next call's argument. */
  @CheckReturnValue
  public static int waitAgain(int nanos) {
    if (spins(nanos)) {
      Backoff.spin(nanos);
    } else {
      park(nanos);
    }
    return next(nanos);
  }

  static boolean spins(int nanos) {
    return nanos <= LONGEST_SPIN;
  }

  static int next(int nanos) {
    return Math.min(nanos + nanos / 2, LONGEST_PARK);
  }

  /** An interrupt or a permit would end every park at once, so both are set aside meanwhile. */
  private static void park(int nanos) {
    boolean interrupted = Thread.interrupted();
    try {
      LockSupport.parkNanos(1); // takes the permit, if there is one
      LockSupport.parkNanos(nanos);
    } finally {
      // There is no telling whether the caller had a permit, and a spare one does no harm.
      LockSupport.unpark(Thread.currentThread());
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
