package dev.fenceline.sim.jvm;

import dev.fenceline.sim.jvm.classes.DynamicCalls;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** The instructions that call methods. */
final class Calls {
  private final Vm vm;
  private final DynamicCalls dynamicCalls;
  private final Intrinsics intrinsics = Intrinsics.ALL;
  private final Map<VmMethod, Target> targets = new HashMap<>();

  /** A method, with the intrinsic that stands in for it if there is one. */
  private record Target(VmMethod method, @Nullable Intrinsic intrinsic) {}

  /** A linked instruction. It remembers the last receiver's class, and where that led. */
  private static final class Link {
    final Target resolved;
    @Nullable VmClass lastReceiver;
    Target lastTarget;

    Link(Target resolved) {
      this.resolved = resolved;
      this.lastTarget = resolved;
    }
  }

  /** A call of a method such as {@code VarHandle.get}, which takes whatever the caller passes. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Polymorphic(Type[] parameters, Type result, int slots, Intrinsic intrinsic) {}

  Calls(Vm vm) {
    this.vm = vm;
    this.dynamicCalls = new DynamicCalls(vm.classes, vm.adapters);
  }

  void invoke(VmThread thread, Frame frame, int opcode) {
    Object linked = frame.method.link(frame.current);
    if (linked == null) {
      linked = frame.method.link(frame.current, link(frame));
    }
    if (linked instanceof Polymorphic call) {
      call.intrinsic.run(new Call(thread, call.parameters, call.result, call.slots, true));
      return;
    }
    Link link = (Link) linked;
    Target target = link.resolved;
    if (!target.method.isStatic()) {
      int slot = frame.top - target.method.argumentSlots;
      VmClass receiver = thread.dereference(frame.values[slot], frame.taints[slot]).type;
      if (opcode != Opcodes.INVOKESPECIAL && receiver != link.lastReceiver) {
        link.lastTarget = targetOf(receiver.select(target.method));
        link.lastReceiver = receiver;
      }
      target = link.lastTarget;
    } else if (target.intrinsic == null && !vm.initializers.isReady(target.method.owner, thread)) {
      return;
    }
    VmMethod method = target.method;
    if (target.intrinsic == null) {
      thread.enter(method);
    } else {
      target.intrinsic.run(
          new Call(
              thread,
              method.parameterTypes,
              method.returnType,
              method.argumentSlots,
              !method.isStatic()));
    }
  }

  private Object link(Frame frame) {
    if (!(frame.code.instructions[frame.current] instanceof MethodInsnNode call)) {
      return new Link(targetOf(dynamicCalls.link(frame.method, frame.current)));
    }
    Intrinsic polymorphic = intrinsics.polymorphic(call);
    if (polymorphic != null) {
      int slots = Type.getArgumentsAndReturnSizes(call.desc) >> 2;
      return new Polymorphic(
          Type.getArgumentTypes(call.desc), Type.getReturnType(call.desc), slots, polymorphic);
    }
    return new Link(targetOf(vm.classes.named(call.owner).method(call.name + call.desc)));
  }

  private Target targetOf(VmMethod method) {
    return targets.computeIfAbsent(method, unused -> new Target(method, intrinsicFor(method)));
  }

  private @Nullable Intrinsic intrinsicFor(VmMethod method) {
    Intrinsic intrinsic = intrinsics.find(method);
    if (intrinsic != null || method.node.instructions.size() > 0) {
      return intrinsic;
    }
    return call -> {
      if (Modifier.isNative(method.node.access)) {
        throw new UnsupportedException("the native method " + method);
      }
      throw new Raise(AbstractMethodError.class, method.toString());
    };
  }
}
