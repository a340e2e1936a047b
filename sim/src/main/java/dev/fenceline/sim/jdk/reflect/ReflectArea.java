package dev.fenceline.sim.jdk.reflect;

import dev.fenceline.sim.jvm.bind.StandIns;

/** Lists the stand-ins of this package. */
public final class ReflectArea {
  private ReflectArea() {}

  public static void addTo(StandIns standIns) {
    standIns.overlays.add(ReflectOverlays.class, GuestArray.class, ProxyCalls.class);
    ClassIntrinsics.addTo(standIns.intrinsics);
    MemberIntrinsics.addTo(standIns.intrinsics);
  }
}
