package dev.fenceline.sim.jdk.time;

import dev.fenceline.sim.jvm.bind.StandIns;

/** Lists the stand-ins of this package. */
public final class TimeArea {
  private TimeArea() {}

  public static void addTo(StandIns standIns) {
    ClockIntrinsics.addTo(standIns.intrinsics);
  }
}
