package dev.fenceline.sim.jdk.thread;

import dev.fenceline.sim.jvm.bind.StandIns;
import dev.fenceline.sim.jvm.classes.Idling;
import dev.fenceline.sim.jvm.classes.Upcall;

/** Lists the stand-ins of this package. */
public final class ThreadArea {
  private ThreadArea() {}

  public static void addTo(StandIns standIns) {
    standIns.overlays.add(
        GuestThread.class, GuestThreadLocal.class, GuestThreadGroup.class, ThreadOverlays.class);
    ThreadIntrinsics.addTo(standIns.intrinsics);
    standIns.idlesIn("java/util/concurrent/ThreadPoolExecutor", "getTask", Idling.IN_ANY_CALL);
    standIns.idlesIn("java/util/TimerThread", "mainLoop", Idling.BY_ITSELF);
    standIns.serve(Upcall.CONTEND, WaitSet.class, "contendFor");
  }
}
