package dev.fenceline.sim.jvm.guest;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.concurrent.TimeUnit;

/** {@code CountDownLatch}, by its contract. */
@Overlay(value = "java.util.concurrent.CountDownLatch", replacesState = true, isModel = true)
final class GuestLatch {
  private final Gate gate;

  public GuestLatch(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("count < 0");
    }
    gate = new Gate(false, count, false);
  }

  public void countDown() {
    boolean unused = gate.tryEnter(Gate.PERMITS, 1, Gate.RELEASES);
  }

  public void await() throws InterruptedException {
    awaitWithin(Timeouts.NONE);
  }

  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return awaitWithin(Timeouts.of(time, unit));
  }

  @CanIgnoreReturnValue
  private boolean awaitWithin(long nanos) throws InterruptedException {
    GuestThread.throwIfInterrupted();
    GuestThread self = Vm.currentThread();
    long deadline = Vm.deadline(nanos);
    try {
      for (int since = Vm.requests(); gate.count(true) > 0; since = Vm.requests()) {
        GuestThread.throwIfInterrupted();
        if (nanos == 0 || !self.block(since, nanos, deadline)) {
          return false;
        }
      }
      return true;
    } finally {
      self.show(null);
    }
  }

  /**
   * The contract promises no ordering, but every JDK gives it, and libraries skip {@code await} at
   * zero.
   */
  public long getCount() {
    return gate.count(true);
  }

  @Override
  public String toString() {
    return Linkage.identityOf(this) + "[Count = " + gate.count(false) + "]";
  }
}
