package dev.fenceline.sim.jdk.locks;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jdk.lang.Linkage;
import dev.fenceline.sim.jdk.thread.GuestThread;
import dev.fenceline.sim.jdk.thread.ThreadNatives;
import dev.fenceline.sim.jdk.time.Timeouts;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.util.concurrent.TimeUnit;

/** {@code CountDownLatch}, by its contract. */
@Overlay(value = "java.util.concurrent.CountDownLatch", replacesState = true, isModel = true)
final class GuestLatch {
  @Added private final Gate gate;

  public GuestLatch(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("count < 0");
    }
    gate = new Gate(false, count, false);
  }

  public void countDown() {
    boolean unused = gate.tryEnter(Gate.PERMITS, 1, 0);
  }

  public void await() throws InterruptedException {
    awaitWithin(Timeouts.NONE);
  }

  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return awaitWithin(Timeouts.of(time, unit));
  }

  @CanIgnoreReturnValue
  @Added
  private boolean awaitWithin(long nanos) throws InterruptedException {
    GuestThread.throwIfInterrupted();
    GuestThread self = ThreadNatives.currentThread();
    long deadline = ThreadNatives.deadline(nanos);
    try {
      for (int since = ThreadNatives.requests();
          gate.count() > 0;
          since = ThreadNatives.requests()) {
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
    return gate.count();
  }

  @Override
  public String toString() {
    return Linkage.identityOf(this) + "[Count = " + gate.count() + "]";
  }
}
