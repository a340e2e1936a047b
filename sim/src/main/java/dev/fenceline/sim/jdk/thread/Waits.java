package dev.fenceline.sim.jdk.thread;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jdk.time.Timeouts;
import java.util.function.BooleanSupplier;

/** Waits for what another thread's volatile stores bring about. */
public final class Waits {
  private Waits() {}

  /** Takes no notice of an interrupt. */
  public static void until(BooleanSupplier condition) {
    GuestThread self = ThreadNatives.currentThread();
    long never = self.beginWait(Timeouts.NONE);
    for (int since = ThreadNatives.requests();
        !condition.getAsBoolean();
        since = ThreadNatives.requests()) {
      ThreadNatives.block(since, never);
    }
    self.show(null);
  }

  /** Returns false if the time runs out first. */
  @CanIgnoreReturnValue
  public static boolean until(BooleanSupplier condition, long nanos) throws InterruptedException {
    GuestThread self = ThreadNatives.currentThread();
    long deadline = self.beginWait(nanos);
    try {
      for (int since = ThreadNatives.requests();
          !condition.getAsBoolean();
          since = ThreadNatives.requests()) {
        GuestThread.throwIfInterrupted();
        if (!ThreadNatives.block(since, deadline)) {
          return false;
        }
      }
      return true;
    } finally {
      self.show(null);
    }
  }
}
