package dev.fenceline.sim.jvm.guest;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import org.jspecify.annotations.Nullable;

/**
 * {@code wait} and {@code notify}: a list of threads, first come first, which the monitor guards.
 */
final class WaitSet {
  private WaitSet() {}

  static void await(Object monitor, long millis) throws InterruptedException {
    long nanos = Timeouts.orNone(millis, 0);
    requireOwner(monitor);
    awaitUntil(monitor, nanos, Vm.deadline(nanos));
  }

  /** Returns false if the deadline came. */
  @CanIgnoreReturnValue
  static boolean awaitUntil(Object monitor, long nanos, long deadline) throws InterruptedException {
    GuestThread.throwIfInterrupted();
    GuestThread self = Vm.currentThread();
    boolean wakes = Vm.wakesSpuriously();
    relink(monitor, null, self);
    self.show(nanos == Timeouts.NONE ? Thread.State.WAITING : Thread.State.TIMED_WAITING);
    int holds = Vm.exitFully(monitor);
    boolean inTime = true;
    while (inTime && !wakes) {
      int since = Vm.requests();
      wakes = isNotified(self) || self.interruptPending();
      inTime = wakes || Vm.block(since, deadline);
    }
    Vm.reenter(monitor, holds);
    self.show(null);
    if (isNotified(self)) { // it must not swallow the notification by throwing
      GuestThread.NOTIFIED.setOpaque(self, false);
    } else {
      remove(monitor, self);
      GuestThread.throwIfInterrupted();
    }
    return inTime;
  }

  private static boolean isNotified(GuestThread thread) {
    return (boolean) GuestThread.NOTIFIED.getOpaque(thread);
  }

  /** Wakes any one waiter: each, in some execution. */
  static void notifyOne(Object monitor) {
    requireOwner(monitor);
    GuestThread chosen = Vm.waitSet(monitor);
    while (chosen != null && chosen.nextWaiter != null && Vm.passOverWaiter()) {
      chosen = chosen.nextWaiter;
    }
    if (chosen != null) {
      wake(monitor, chosen);
    }
  }

  static void notifyEach(Object monitor) {
    requireOwner(monitor);
    for (GuestThread first = Vm.waitSet(monitor); first != null; first = Vm.waitSet(monitor)) {
      wake(monitor, first);
    }
  }

  private static void wake(Object monitor, GuestThread waiter) {
    remove(monitor, waiter);
    waiter.show(Thread.State.BLOCKED);
    GuestThread.NOTIFIED.setOpaque(waiter, true);
  }

  /** Takes a monitor that the thread has found taken, and says meanwhile that it is blocked. */
  static void contendFor(Object monitor) {
    GuestThread self = Vm.currentThread();
    self.show(Thread.State.BLOCKED);
    Vm.acquire(monitor);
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
    for (GuestThread each = Vm.waitSet(monitor);
        each != from && each != null;
        each = each.nextWaiter) {
      holder = each;
    }
    if (holder == null) {
      Vm.setWaitSet(monitor, to);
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
