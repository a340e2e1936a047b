package dev.fenceline.sim.jvm.natives;

import dev.fenceline.sim.jvm.classes.BadClassException;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.interpreter.CallSite;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import dev.fenceline.sim.jvm.threads.Ending;
import dev.fenceline.sim.jvm.threads.Initializers;
import dev.fenceline.sim.jvm.threads.Lives;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ThreadLocalRandom;

/** The guest's other natives, and the static methods of {@code Simulator}. */
final class GuestIntrinsics {
  private GuestIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in("dev/fenceline/sim/Simulator")
        .add("outcome", call -> call.forward(call.vm.classes.guest("Launcher", "outcome")))
        .add("inParallel", call -> call.forward(call.vm.classes.guest("Launcher", "inParallel")));
    intrinsics
        .in(ClassTable.GUEST_PACKAGE + "Vm")
        .add("endSetup", call -> call.thread.requireOthers())
        .add("draw", call -> call.vm.choices.draw(call.thread, call.decisive(0), call::give))
        .add("sample", call -> call.give(call.vm.choices.sample(call.thread)))
        .add("noteProbeSet", GuestIntrinsics::noteProbeSet)
        .add("noteProcessorsUsed", call -> call.insistOn(Shortcut.FIXED_CPUS))
        .add("noteTaskOrder", call -> call.insistOn(Shortcut.TASK_ORDER))
        .add("noteNewWorker", call -> call.insistOn(Shortcut.NEW_WORKERS))
        .add("execute", GuestIntrinsics::execute)
        .add("noteCollectable", call -> call.insistOn(Shortcut.NO_COLLECTOR))
        .add("initializationOf", call -> call.give(call.vm.initializers.protocol(call.type(0))))
        .add(
            "setUsable",
            call -> Initializers.setUsable(call.thread, call.type(0), call.integer(1) != 0))
        .add("initialize", call -> call.isReady(call.type(0)))
        .add("initializeSupertypes", GuestIntrinsics::initializeSupertypes)
        .add(
            "runInitializer",
            call ->
                Optional.ofNullable(call.type(0).declaredMethod("<clinit>()V"))
                    .ifPresent(call.thread::call))
        .add("allocate", call -> call.give(call.vm.allocate(call.thread, call.type(0), 0)))
        .add("nameless", call -> call.object(0).nameless = true)
        .add("hide", call -> call.object(0).hidden = true)
        .add("refusal", GuestIntrinsics::refusal)
        .add(
            "unsupported",
            call -> {
              throw new UnsupportedException(call.text(0), call.text(1));
            })
        .add("runTask", call -> call.forward(call.object(0).type.method("run()V")))
        .add(
            "runStep",
            call -> call.thread.call(call.object(0).payload(VmMethod.class), call.decisive(1)))
        .add("operated", GuestIntrinsics::operated)
        .add("completed", call -> call.vm.operations++)
        .add("outcome", call -> Lives.record(call.thread, call.text(0)))
        .add("abort", call -> Lives.endAs(call.thread, new Ending.Aborted(call.text(0))))
        .add("fail", GuestIntrinsics::fail)
        .add("requireClass", GuestIntrinsics::requireClass)
        .add(
            "print",
            call ->
                call.vm.output.print(
                    call.thread,
                    call.text(0)
                        .getBytes(
                            call.integer(1) == 0
                                ? StandardCharsets.UTF_8
                                : StandardCharsets.ISO_8859_1)));
  }

  /** A probe picks a thread's stripe in the JDK's adders and maps. */
  private static void noteProbeSet(Call call) {
    if (!call.isFromUser(ThreadLocalRandom.class)) {
      call.insistOn(Shortcut.FIXED_HASHES);
    }
  }

  /** The method's result differs between releases. */
  private static void execute(Call call) {
    VmClass task = call.vm.classes.of(ForkJoinTask.class);
    VmMethod method =
        Optional.ofNullable(task.declaredMethod("doExec()I"))
            .orElseGet(() -> task.method("doExec()V"));
    call.forward(call.vm.adapters.calling(method.handle(), "(Ljava/lang/Object;)V"));
  }

  private static void initializeSupertypes(Call call) {
    for (VmClass supertype : call.type(0).initializedFirst()) {
      if (!call.isReady(supertype)) {
        return;
      }
    }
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
    Lives.endAs(call.thread, new Ending.Failure(call.text(0), site));
  }

  /** Only the interpreter words that error as an internal name. */
  private static void requireClass(Call call) {
    String name = call.text(0);
    if (name.matches("[\\p{javaJavaIdentifierPart}/]+") && !call.vm.classes.exists(name)) {
      throw BadClassException.absent(name, false);
    }
  }
}
