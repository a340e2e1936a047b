package dev.fenceline.sim.jdk.time;

import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.threads.Time;
import java.util.function.LongUnaryOperator;

/** The JDK's three ways to read the clock. */
public final class ClockIntrinsics {
  private static final long NANOS_PER_MILLI = 1_000_000;
  public static final long EPOCH_MILLIS = 1_700_000_000_000L;

  /** About an hour, so that a field that was never set does not look like a recent reading. */
  private static final long UPTIME_NANOS = 1L << 42;

  private ClockIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(System.class)
        .add("nanoTime", call -> read(call, nanos -> UPTIME_NANOS + nanos))
        .add(
            "currentTimeMillis",
            call -> read(call, nanos -> EPOCH_MILLIS + nanos / NANOS_PER_MILLI));
    intrinsics
        .in("jdk/internal/misc/VM")
        .add(
            "getNanoTimeAdjustment",
            call ->
                read(
                    call,
                    nanos -> (EPOCH_MILLIS - 1000 * call.decisive(0)) * NANOS_PER_MILLI + nanos));
  }

  private static void read(Call call, LongUnaryOperator scale) {
    VmMethod reader = call.frame.method;
    if (!reader.hidden && !reader.owner.name.startsWith("java/util/concurrent/")) {
      call.insistOn(Bound.STEADY_CLOCK); // the others only work out how long to wait
    }
    VmThread thread = call.thread;
    Runnable read = () -> Time.read(thread, nanos -> call.give(scale.applyAsLong(nanos)));
    if (thread.isHoisted()
        || !Time.mayJump(thread)
        || !call.vm.classes.isInTheProject(reader.owner)
        || call.vm.shortcuts.take(Bound.NO_CLOCK_JUMPS)) {
      read.run();
      return;
    }
    call.vm.choices.maybeSpurious(
        thread,
        "lose the processor",
        jumps -> {
          Time.pass(thread, jumps ? Time.JUMP : 0);
          read.run();
        });
  }
}
