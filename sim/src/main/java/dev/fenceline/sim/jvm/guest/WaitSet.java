package dev.fenceline.sim.jvm.guest;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** {@code wait} and {@code notify}: a list of waiters, which the monitor itself guards. */
final class WaitSet {
  private static final VarHandle NOTIFIED = Linkage.field(WaitSet.class, "notified", boolean.class);

  private @Nullable WaitSet next;

  @SuppressWarnings("UnusedVariable") // accessed through NOTIFIED
  private volatile boolean notified;

  private WaitSet() {}

  /** Zero means no time limit. */
  static void await(Object monitor, long millis) throws InterruptedException {
    long nanos = GuestThread.nanosOf(millis);
    requireOwner(monitor);
    GuestThread.throwIfInterrupted();
    Vm.beginConcurrency();
    WaitSet waiter = new WaitSet();
    waiter.next = (WaitSet) Vm.waitSet(monitor);
    Vm.setWaitSet(monitor, waiter);
    int holds = Vm.exitFully(monitor);
    if (!Vm.timesOut(nanos) && !Vm.wakesSpuriously()) {
      waiter.awaitNotification();
    }
    Vm.reenter(monitor, holds);
    if (!(boolean)
        NOTIFIED.getOpaque(waiter)) { // a notified thread must not swallow it by throwing
      remove(monitor, waiter);
      GuestThread.throwIfInterrupted();
    }
  }

  private void awaitNotification() {
    while (!(boolean) NOTIFIED.getOpaque(this) && !Vm.currentThread().interruptPending()) {
      Thread.onSpinWait();
    }
  }

  /** Wakes any one waiter: each, in some execution. */
  static void notifyOne(Object monitor) {
    requireOwner(monitor);
    WaitSet chosen = (WaitSet) Vm.waitSet(monitor);
    while (chosen != null && chosen.next != null && Vm.choose(2) == 0) {
      chosen = chosen.next;
    }
    if (chosen != null) {
      remove(monitor, chosen);
      NOTIFIED.setOpaque(chosen, true);
    }
  }

  static void notifyEach(Object monitor) {
    requireOwner(monitor);
    WaitSet first = (WaitSet) Vm.waitSet(monitor);
    if (first != null) {
      Vm.setWaitSet(monitor, null);
    }
    for (WaitSet waiter = first; waiter != null; waiter = waiter.next) {
      NOTIFIED.setOpaque(waiter, true);
    }
  }

  private static void remove(Object monitor, WaitSet gone) {
    WaitSet first = (WaitSet) Vm.waitSet(monitor);
    if (first == gone) {
      Vm.setWaitSet(monitor, gone.next);
      return;
    }
    for (WaitSet waiter = first; waiter != null; waiter = waiter.next) {
      if (waiter.next == gone) {
        waiter.next = gone.next;
      }
    }
  }

  private static void requireOwner(Object monitor) {
    if (!Thread.holdsLock(monitor)) {
      throw new IllegalMonitorStateException("current thread is not owner");
    }
  }
}
