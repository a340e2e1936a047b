package dev.fenceline.sim.jdk.launch;

import dev.fenceline.sim.jvm.bind.StandIns;
import dev.fenceline.sim.jvm.classes.Upcall;

/** Lists the stand-ins of this package. */
public final class LaunchArea {
  private LaunchArea() {}

  public static void addTo(StandIns standIns) {
    LaunchIntrinsics.addTo(standIns.intrinsics);
    standIns.serve(Upcall.RUN_MAIN, Launcher.class, "main");
    standIns.serve(Upcall.RUN_THREAD, Launcher.class, "thread");
    standIns.serve(Upcall.UNNAME, LaunchNatives.class, "nameless");
  }
}
