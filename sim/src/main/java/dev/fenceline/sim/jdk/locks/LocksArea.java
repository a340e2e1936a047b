package dev.fenceline.sim.jdk.locks;

import dev.fenceline.sim.jvm.bind.StandIns;

/** Lists the stand-ins of this package. */
public final class LocksArea {
  private LocksArea() {}

  public static void addTo(StandIns standIns) {
    standIns.overlays.add(
        GuestReentrantLock.class,
        GuestReadWriteLock.class,
        GuestSemaphore.class,
        GuestLatch.class,
        GuestWorker.class);
    GateIntrinsics.addTo(standIns.intrinsics);
  }
}
