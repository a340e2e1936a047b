package dev.fenceline.sim.jdk.host;

import dev.fenceline.sim.jvm.bind.StandIns;

/** Lists the stand-ins of this package. */
public final class HostArea {
  private HostArea() {}

  public static void addTo(StandIns standIns) {
    standIns.overlays.add(
        SystemOverlays.class,
        FileOverlays.class,
        HostOverlays.class,
        LocaleOverlays.class,
        GuestPrintStream.class,
        ChecksumOverlays.class);
    EnvironmentIntrinsics.addTo(standIns.intrinsics);
    FileIntrinsics.addTo(standIns.intrinsics);
    HostFacts.addTo(standIns.intrinsics);
    Lookups.addTo(standIns.intrinsics);
  }
}
