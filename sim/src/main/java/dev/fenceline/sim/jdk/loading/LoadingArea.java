package dev.fenceline.sim.jdk.loading;

import dev.fenceline.sim.jvm.bind.StandIns;
import dev.fenceline.sim.jvm.classes.Upcall;

/** Lists the stand-ins of this package. */
public final class LoadingArea {
  private LoadingArea() {}

  public static void addTo(StandIns standIns) {
    standIns.overlays.add(GuestLoader.class, ModuleOverlays.class, Packages.class, Resources.class);
    LoaderIntrinsics.addTo(standIns.intrinsics);
    InitializationIntrinsics.addTo(standIns.intrinsics);
    standIns.serve(Upcall.INITIALIZE, Initialization.class, "ensure");
  }
}
