package dev.fenceline.sim.jdk.invoke;

import dev.fenceline.sim.jvm.bind.StandIns;
import dev.fenceline.sim.jvm.classes.Upcall;

/** Lists the stand-ins of this package. */
public final class InvokeArea {
  private InvokeArea() {}

  public static void addTo(StandIns standIns) {
    standIns.overlays.add(
        GuestHandle.class, GuestHandles.class, GuestLookup.class, GuestCallSite.class);
    HandleIntrinsics.addTo(standIns.intrinsics);
    standIns.serve(Upcall.INVOKE, Handles.class, "invoke");
    standIns.serve(Upcall.INVOKE_EXACT, Handles.class, "invokeExact");
    standIns.serve(Upcall.RESOLVE_HANDLE, Handles.class, "resolve");
    standIns.serve(Upcall.RESOLVE_TYPE, Handles.class, "typeOf");
    standIns.serve(Upcall.BOOTSTRAP, Handles.class, "bootstrap");
  }
}
