package dev.fenceline.sim.jdk.forkjoin;

import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;

/** Runs tasks, and records the bounds that a pool takes. */
final class ForkJoinIntrinsics {
  private ForkJoinIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(ForkJoinNatives.class)
        .add("noteProcessorsUsed", call -> call.insistOn(Bound.FIXED_CPUS))
        .add("noteTaskOrder", call -> call.insistOn(Bound.TASK_ORDER))
        .add("noteNewWorker", call -> call.insistOn(Bound.NEW_WORKERS))
        .add("execute", ForkJoinIntrinsics::execute);
  }

  /** The method's result differs between releases. */
  private static void execute(Call call) {
    VmClass task = call.vm.classes.of(ForkJoinTask.class);
    VmMethod method =
        Optional.ofNullable(task.declaredMethod("doExec()I"))
            .orElseGet(() -> task.method("doExec()V"));
    call.forward(call.vm.adapters.calling(method.handle(), "(Ljava/lang/Object;)V"));
  }
}
