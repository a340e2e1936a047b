package dev.fenceline.sim.jdk.atomic;

import dev.fenceline.sim.jvm.bind.StandIns;

/** Lists the stand-ins of this package. */
public final class AtomicArea {
  private AtomicArea() {}

  public static void addTo(StandIns standIns) {
    standIns.overlays.add(GuestUnsafe.class);
    UnsafeIntrinsics.addTo(standIns.intrinsics);
  }
}
