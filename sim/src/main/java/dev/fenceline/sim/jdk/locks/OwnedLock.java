package dev.fenceline.sim.jdk.locks;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jdk.lang.Linkage;
import dev.fenceline.sim.jdk.thread.GuestThread;

/** A reentrant lock that one thread holds at a time: a {@code ReentrantLock}, or a write lock. */
final class OwnedLock {
  private OwnedLock() {}

  private static boolean reenters(Gate gate) {
    int holds = Gate.holds(gate);
    if (holds > 0) {
      Gate.setHolds(gate, holds + 1);
    }
    return holds > 0;
  }

  @CanIgnoreReturnValue
  private static boolean noting(Gate gate, boolean entered) {
    if (entered) {
      Gate.setHolds(gate, 1);
    }
    return entered;
  }

  static void lock(Gate gate) {
    if (!reenters(gate)) {
      gate.enterUninterruptibly(Gate.EXCLUSIVE, 0);
      noting(gate, true);
    }
  }

  static boolean tryLock(Gate gate) {
    return reenters(gate) || noting(gate, gate.tryEnter(Gate.EXCLUSIVE, 0, Gate.BARGES));
  }

  @CanIgnoreReturnValue
  static boolean lockWithin(Gate gate, long nanos) throws InterruptedException {
    if (Gate.holds(gate) > 0) {
      GuestThread.throwIfInterrupted();
    }
    return reenters(gate) || noting(gate, gate.enter(Gate.EXCLUSIVE, 0, nanos));
  }

  static void unlock(Gate gate) {
    int holds = requireHolds(gate);
    Gate.setHolds(gate, holds - 1);
    if (holds == 1) {
      gate.leave(Gate.EXCLUSIVE, 0);
    }
  }

  @CanIgnoreReturnValue
  static int requireHolds(Gate gate) {
    int holds = Gate.holds(gate);
    if (holds == 0) {
      throw new IllegalMonitorStateException();
    }
    return holds;
  }

  static String describe(Object lock, Gate gate) {
    Thread owner = gate.owner();
    return Linkage.identityOf(lock)
        + (owner == null ? "[Unlocked]" : "[Locked by thread " + owner.getName() + "]");
  }
}
