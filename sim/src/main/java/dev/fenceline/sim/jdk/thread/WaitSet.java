package dev.fenceline.sim.jdk.thread;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jdk.time.Timeouts;
import org.jspecify.annotations.Nullable;

/**
 * {@code wait} and {@code notify}: a list of threads, first come first, which the monitor guards.
 */
public final class WaitSet {
  // What a waiter's {@code notified} holds. A notifier and a waiter that gives up race for it.
  private static final int WAITING = 0;
  private static final int NOTIFIED = 1;
  private static final int LEFT = 2;

  private WaitSet() {}

  static void await(Object monitor, long millis) throws InterruptedException {
    long nanos = Timeouts.orNone(millis, 0);
    requireOwner(monitor);
    long deadline = ThreadNatives.deadline(nanos);
    awaitUntil(monitor, nanos, deadline, ThreadNatives.wakesSpuriously(true));
  }

  /** Returns false if the deadline came. */
  @CanIgnoreReturnValue
  static boolean awaitUntil(Object monitor, long nanos, long deadline, boolean wakes)
      throws InterruptedException {
    GuestThread.throwIfInterrupted();
    beginWait(monitor, nanos);
    int holds = ThreadNatives.exitFully(monitor);
    boolean inTime = awaitNotification(deadline, wakes, true, false);
    ThreadNatives.reenter(monitor, holds);
    ThreadNatives.currentThread().show(null);
    return endWait(monitor, inTime);
  }

  /** Joins the waiters. */
  public static void beginWait(Object monitor, long nanos) {
    GuestThread self = ThreadNatives.currentThread();
    relink(monitor, null, self);
    self.show(nanos == Timeouts.NONE ? Thread.State.WAITING : Thread.State.TIMED_WAITING);
  }

  /**
   * Returns false if the deadline came. A thread that was not notified has left by then, so that a
   * later notification goes to another, though it is in the list until it has the monitor again.
   *
   * @param wakes whether this wait is to end for no reason
   */
  public static boolean awaitNotification(
      long deadline, boolean wakes, boolean interruptible, boolean parks) {
    GuestThread self = ThreadNatives.currentThread();
    boolean inTime = true;
    while (inTime && !wakes) {
      int since = ThreadNatives.requests();
      if (stateOf(self) == NOTIFIED) {
        return true;
      } else if (interruptible && self.interruptPending()) {
        break;
      }
      inTime = (parks && self.losesPermit()) || ThreadNatives.block(since, deadline);
    }
    int unused = (int) GuestThread.NOTIFIED.compareAndExchangeAcquire(self, WAITING, LEFT);
    return inTime;
  }

  /** A thread that was notified must not swallow that by throwing, or by timing out. */
  public static boolean endWait(Object monitor, boolean inTime) throws InterruptedException {
    if (takeNotification(monitor)) {
      return true;
    }
    GuestThread.throwIfInterrupted();
    return inTime;
  }

  /** Returns whether there was one. If not, the thread takes itself out of the list. */
  @CanIgnoreReturnValue
  public static boolean takeNotification(Object monitor) {
    GuestThread self = ThreadNatives.currentThread();
    boolean isNotified = stateOf(self) == NOTIFIED;
    GuestThread.NOTIFIED.setOpaque(self, WAITING);
    if (!isNotified) {
      remove(monitor, self);
    }
    return isNotified;
  }

  private static int stateOf(GuestThread thread) {
    return (int) GuestThread.NOTIFIED.getOpaque(thread);
  }

  /** Whether a thread of the list is still there to be notified. */
  public static boolean isWaiting(GuestThread listed) {
    return stateOf(listed) == WAITING;
  }

  /** Wakes any one waiter: each, in some execution. */
  static void notifyOne(Object monitor) {
    requireOwner(monitor);
    GuestThread first = ThreadNatives.waitSet(monitor);
    GuestThread chosen = first;
    while (chosen != null && chosen.nextWaiter != null && ThreadNatives.passOverWaiter()) {
      chosen = chosen.nextWaiter;
    }
    GuestThread woken = wakeFirstFrom(monitor, chosen);
    if (woken == null && chosen != first) {
      woken = wakeFirstFrom(monitor, first);
    }
    if (woken != null) {
      woken.show(Thread.State.BLOCKED);
    }
  }

  static void notifyEach(Object monitor) {
    requireOwner(monitor);
    for (GuestThread woken = wakeFirst(monitor); woken != null; woken = wakeFirst(monitor)) {
      woken.show(Thread.State.BLOCKED);
    }
  }

  /** Notifies the first thread that has not left, and returns it, or null. */
  public static @Nullable GuestThread wakeFirst(Object monitor) {
    return wakeFirstFrom(monitor, ThreadNatives.waitSet(monitor));
  }

  private static @Nullable GuestThread wakeFirstFrom(Object monitor, @Nullable GuestThread start) {
    for (GuestThread each = start; each != null; each = each.nextWaiter) {
      if ((int) GuestThread.NOTIFIED.compareAndExchangeRelease(each, WAITING, NOTIFIED)
          == WAITING) {
        remove(monitor, each);
        return each;
      }
    }
    return null;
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
