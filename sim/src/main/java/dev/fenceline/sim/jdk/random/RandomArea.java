package dev.fenceline.sim.jdk.random;

import dev.fenceline.sim.jvm.bind.StandIns;

/** Lists the stand-ins of this package. */
public final class RandomArea {
  private RandomArea() {}

  public static void addTo(StandIns standIns) {
    standIns.overlays.add(RandomOverlays.class);
    RandomIntrinsics.addTo(standIns.intrinsics);
  }
}
