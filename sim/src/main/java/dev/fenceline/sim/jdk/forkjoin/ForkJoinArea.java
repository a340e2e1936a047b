package dev.fenceline.sim.jdk.forkjoin;

import dev.fenceline.sim.jvm.bind.StandIns;

/** Lists the stand-ins of this package. */
public final class ForkJoinArea {
  private ForkJoinArea() {}

  public static void addTo(StandIns standIns) {
    standIns.overlays.add(GuestForkJoinPool.class, GuestForkJoinTask.class, GuestPoolThread.class);
    ForkJoinIntrinsics.addTo(standIns.intrinsics);
  }
}
