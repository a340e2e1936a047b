package dev.fenceline.sim.jvm.guest;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.function.BooleanSupplier;

/** Waits for what another thread's volatile stores bring about. */
final class Waits {
  private Waits() {}

  /** Takes no notice of an interrupt. */
  static void until(BooleanSupplier condition) {
    GuestThread self = Vm.currentThread();
    long never = self.beginWait(Timeouts.NONE);
    for (int since = Vm.requests(); !condition.getAsBoolean(); since = Vm.requests()) {
      Vm.block(since, never);
    }
    self.show(null);
  }

  /** Returns false if the time runs out first. */
  @CanIgnoreReturnValue
  static boolean until(BooleanSupplier condition, long nanos) throws InterruptedException {
    GuestThread self = Vm.currentThread();
    long deadline = self.beginWait(nanos);
    try {
      for (int since = Vm.requests(); !condition.getAsBoolean(); since = Vm.requests()) {
        GuestThread.throwIfInterrupted();
        if (!Vm.block(since, deadline)) {
          return false;
        }
      }
      return true;
    } finally {
      self.show(null);
    }
  }
}
