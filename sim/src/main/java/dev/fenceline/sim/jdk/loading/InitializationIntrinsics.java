package dev.fenceline.sim.jdk.loading;

import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.threads.Initializers;
import java.util.Optional;

/** The natives of {@link Initialization}. */
final class InitializationIntrinsics {
  private InitializationIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(LoadingNatives.class)
        .add("initializationOf", call -> call.give(call.vm.initializers.protocol(call.type(0))))
        .add(
            "setUsable",
            call -> Initializers.setUsable(call.thread, call.type(0), call.integer(1) != 0))
        .add("initialize", call -> call.isReady(call.type(0)))
        .add("initializeSupertypes", InitializationIntrinsics::initializeSupertypes)
        .add(
            "runInitializer",
            call ->
                Optional.ofNullable(call.type(0).declaredMethod("<clinit>()V"))
                    .ifPresent(call.thread::call));
  }

  private static void initializeSupertypes(Call call) {
    for (VmClass supertype : call.type(0).initializedFirst()) {
      if (!call.isReady(supertype)) {
        return;
      }
    }
  }
}
