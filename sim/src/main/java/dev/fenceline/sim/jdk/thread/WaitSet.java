package dev.fenceline.sim.jdk.thread;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jdk.time.Timeouts;
import org.jspecify.annotations.Nullable;

/**
 * {@code wait} and {@code notify}: a list of threads, first come first, which the monitor guards.
 */
public final class WaitSet {
  private WaitSet() {}

  static void await(Object monitor, long millis) throws InterruptedException {
    long nanos = Timeouts.orNone(millis, 0);
    requireOwner(monitor);
    awaitUntil(monitor, nanos, ThreadNatives.deadline(nanos));
  }

  /** Returns false if the deadline came. */
  @CanIgnoreReturnValue
  static boolean awaitUntil(Object monitor, long nanos, long deadline) throws InterruptedException {
    GuestThread.throwIfInterrupted();
    boolean wakes = beginWait(monitor, nanos);
    int holds = ThreadNatives.exitFully(monitor);
    boolean inTime = wakes || awaitNotification(deadline, true);
    ThreadNatives.reenter(monitor, holds);
    ThreadNatives.currentThread().show(null);
    return endWait(monitor, inTime);
  }

  /** Joins the waiters, and returns whether this wait is to end for no reason. */
  public static boolean beginWait(Object monitor, long nanos) {
    GuestThread self = ThreadNatives.currentThread();
    boolean wakes = ThreadNatives.wakesSpuriously();
    relink(monitor, null, self);
    self.show(nanos == Timeouts.NONE ? Thread.State.WAITING : Thread.State.TIMED_WAITING);
    return wakes;
  }

  /** Returns false if the deadline came. */
  public static boolean awaitNotification(long deadline, boolean interruptible) {
    GuestThread self = ThreadNatives.currentThread();
    while (true) {
      int since = ThreadNatives.requests();
      if (isNotified(self) || (interruptible && self.interruptPending())) {
        return true;
      } else if (!ThreadNatives.block(since, deadline)) {
        return false;
      }
    }
  }

  /** A thread that was notified must not swallow that by throwing, or by timing out. */
  public static boolean endWait(Object monitor, boolean inTime) throws InterruptedException {
    if (takeNotification(monitor)) {
      return true;
    }
    GuestThread.throwIfInterrupted();
    return inTime;
  }

  /** Returns whether there was one. If not, the thread leaves the waiters by itself. */
  @CanIgnoreReturnValue
  public static boolean takeNotification(Object monitor) {
    GuestThread self = ThreadNatives.currentThread();
    if (isNotified(self)) {
      GuestThread.NOTIFIED.setOpaque(self, false);
      return true;
    }
    remove(monitor, self);
    return false;
  }

  private static boolean isNotified(GuestThread thread) {
    return (boolean) GuestThread.NOTIFIED.getOpaque(thread);
  }

  /** Wakes any one waiter: each, in some execution. */
  static void notifyOne(Object monitor) {
    requireOwner(monitor);
    GuestThread chosen = ThreadNatives.waitSet(monitor);
    while (chosen != null && chosen.nextWaiter != null && ThreadNatives.passOverWaiter()) {
      chosen = chosen.nextWaiter;
    }
    if (chosen != null) {
      chosen.show(Thread.State.BLOCKED);
      wake(monitor, chosen);
    }
  }

  static void notifyEach(Object monitor) {
    requireOwner(monitor);
    for (GuestThread first = ThreadNatives.waitSet(monitor);
        first != null;
        first = ThreadNatives.waitSet(monitor)) {
      first.show(Thread.State.BLOCKED);
      wake(monitor, first);
    }
  }

  public static void wake(Object monitor, GuestThread waiter) {
    remove(monitor, waiter);

    GuestThread.NOTIFIED.setOpaque(waiter, true);
  }

  /** Takes a monitor that the thread has found taken, and says meanwhile that it is blocked. */
  static void contendFor(Object monitor) {
    GuestThread self = ThreadNatives.currentThread();
    self.show(Thread.State.BLOCKED);
    ThreadNatives.acquire(monitor);
    self.show(null);
  }

  private static void remove(Object monitor, GuestThread gone) {
    GuestThread rest = gone.nextWaiter;
    relink(monitor, gone, rest);
    if (rest != null) {
      gone.nextWaiter = null;
    }
  }

  /** Changes the one link that leads to {@code from}. */
  private static void relink(Object monitor, @Nullable GuestThread from, @Nullable GuestThread to) {
    GuestThread holder = null;
    for (GuestThread each = ThreadNatives.waitSet(monitor);
        each != from && each != null;
        each = each.nextWaiter) {
      holder = each;
    }
    if (holder == null) {
      ThreadNatives.setWaitSet(monitor, to);
    } else {
      holder.nextWaiter = to;
    }
  }

  private static void requireOwner(Object monitor) {
    if (!Thread.holdsLock(monitor)) {
      throw new IllegalMonitorStateException("current thread is not owner");
    }
  }
}
