package dev.fenceline.sim.jdk.random;

import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import java.util.concurrent.ThreadLocalRandom;

/** Numbers that the search chooses. */
final class RandomIntrinsics {
  private RandomIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(RandomNatives.class)
        .add("draw", call -> call.vm.choices.draw(call.thread, call.decisive(0), call::give))
        .add("sample", call -> call.give(call.vm.choices.sample(call.thread)))
        .add("noteProbeSet", RandomIntrinsics::noteProbeSet);
  }

  /** A probe picks a thread's stripe in the JDK's adders and maps. */
  private static void noteProbeSet(Call call) {
    if (!call.isFromUser(ThreadLocalRandom.class)) {
      call.insistOn(Bound.FIXED_HASHES);
    }
  }
}
