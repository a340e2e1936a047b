package dev.fenceline.sim.jdk.lang;

import dev.fenceline.sim.jvm.bind.StandIns;
import dev.fenceline.sim.jvm.classes.Upcall;

/** Lists the stand-ins of this package. */
public final class LangArea {
  private LangArea() {}

  public static void addTo(StandIns standIns) {
    standIns.overlays.add(
        LangOverlays.class,
        ThrowableOverlays.class,
        ReferenceOverlays.class,
        AccessOverlays.class,
        GuestStackWalker.class);
    LangIntrinsics.addTo(standIns.intrinsics);
    PureFunctions.addTo(standIns.intrinsics);
    StringIntrinsics.addTo(standIns.intrinsics);
    StackIntrinsics.addTo(standIns.intrinsics);
    standIns.serve(Upcall.FRESH_STRING, Linkage.class, "fresh");
    standIns.serve(Upcall.OWN_STRING, Linkage.class, "ownCopy");
    standIns.serve(Upcall.MATCH_INT, Linkage.class, "hasIntValue");
  }
}
