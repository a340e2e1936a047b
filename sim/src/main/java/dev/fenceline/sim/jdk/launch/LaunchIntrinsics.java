package dev.fenceline.sim.jdk.launch;

import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.BadClassException;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.interpreter.CallSite;
import dev.fenceline.sim.jvm.threads.Ending;
import dev.fenceline.sim.jvm.threads.Lives;

/** The launcher's natives, and the static methods of {@code Simulator}. */
final class LaunchIntrinsics {
  private LaunchIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in("dev/fenceline/sim/Simulator")
        .onTheClassPath()
        .add("outcome", call -> call.forward(call.vm.classes.guest(Launcher.class, "outcome")))
        .add(
            "inParallel",
            call -> call.forward(call.vm.classes.guest(Launcher.class, "inParallel")));
    intrinsics
        .in(LaunchNatives.class)
        .add("endSetup", call -> call.thread.requireOthers())
        .add("nameless", call -> call.object(0).nameless = true)
        .add("hide", call -> call.object(0).hidden = true)
        .add("refusal", LaunchIntrinsics::refusal)
        .add("runTask", call -> call.forward(call.object(0).type.method("run()V")))
        .add(
            "runStep",
            call -> call.thread.call(call.object(0).payload(VmMethod.class), call.decisive(1)))
        .add("operated", LaunchIntrinsics::operated)
        .add("completed", call -> call.vm.operations++)
        .add("outcome", call -> Lives.record(call.thread, call.text(0)))
        .add("abort", call -> Lives.endAs(call.thread, new Ending.Aborted(call.text(0))))
        .add("fail", LaunchIntrinsics::fail)
        .add("requireClass", LaunchIntrinsics::requireClass);
  }

  private static void refusal(Call call) {
    HeapObject standIn = call.vm.allocate(call.thread, call.type(0), 0);
    standIn.refusal = call.text(1);
    call.give(standIn);
  }

  private static void operated(Call call) {
    Lives.record(
        call.thread,
        new Ending.Operation(call.integer(0), call.integer(1), call.integer(2), call.text(3)));
  }

  private static void fail(Call call) {
    CallSite site = call.decisive(1) == 0 ? null : call.object(1).payload(CallSite.class);
    call.thread.requireIdentity();
    Lives.endAs(call.thread, new Ending.Failure(call.text(0), site));
    call.thread.abandon();
  }

  /** Only the interpreter words that error as an internal name. */
  private static void requireClass(Call call) {
    String name = call.text(0);
    if (name.matches("[\\p{javaJavaIdentifierPart}/]+") && !call.vm.classes.exists(name)) {
      throw BadClassException.absent(name, false);
    }
  }
}
