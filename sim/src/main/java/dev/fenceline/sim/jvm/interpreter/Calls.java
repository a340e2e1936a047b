package dev.fenceline.sim.jvm.interpreter;

import dev.fenceline.sim.jvm.classes.Adapters;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.DynamicCalls;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** The instructions that call methods. */
final class Calls {
  /** About what a real thread's stack holds of small frames. */
  private static final int MOST_FRAMES = 20_000;

  /** A depth at which a real thread's may overflow, if its frames are large. */
  private static final int MANY_FRAMES = 4_000;

  private final ClassTable classes;
  private final Heap heap;
  private final Shortcuts shortcuts;
  private final World world;
  private final DynamicCalls dynamicCalls;
  private final Map<VmMethod, Target> targets = new HashMap<>();

  /** A method, with the native that stands in for it if there is one. */
  private record Target(VmMethod method, World.@Nullable Native standIn) {}

  /** A linked instruction. It remembers the last receiver's class, and where that led. */
  private static final class Link {
    final VmMethod resolved;

    /** How far down the stack the receiver is, and zero if there is none. */
    final int receiverDepth;

    @Nullable VmClass lastReceiver;
    VmMethod method;
    World.@Nullable Native standIn;

    Link(Target target) {
      this.resolved = target.method;
      this.receiverDepth = resolved.isStatic() ? 0 : resolved.argumentSlots;
      this.method = target.method;
      this.standIn = target.standIn;
    }
  }

  Calls(ClassTable classes, Heap heap, Shortcuts shortcuts, World world) {
    this.classes = classes;
    this.heap = heap;
    this.shortcuts = shortcuts;
    this.world = world;
    this.dynamicCalls = new DynamicCalls(classes, new Adapters(classes));
  }

  void invoke(VmThread thread, Frame frame, int opcode) {
    Object linked = frame.method.link(frame.current);
    if (linked == null) {
      linked = frame.method.link(frame.current, link(frame));
    }
    if (!(linked instanceof Link link)) {
      runNative((World.Native) linked, thread, frame);
      return;
    }
    if (link.receiverDepth > 0) {
      int slot = frame.top - link.receiverDepth;
      VmClass receiver = thread.dereference(heap, frame.values[slot], frame.taints[slot]).type;
      if (opcode != Opcodes.INVOKESPECIAL && receiver != link.lastReceiver) {
        redirect(link, receiver);
      }
    } else if (link.standIn == null && !world.isReady(thread, link.method.owner)) {
      return;
    }
    if (link.standIn == null) {
      enter(thread, link.method);
    } else {
      runNative(link.standIn, thread, frame);
    }
  }

  private void redirect(Link link, VmClass receiver) {
    VmMethod selected = receiver.select(link.resolved);
    if (selected != link.method) {
      link.standIn = targetOf(selected).standIn;
      link.method = selected;
    }
    link.lastReceiver = receiver;
  }

  private static void runNative(World.Native method, VmThread thread, Frame frame) {
    int top = frame.top;
    try {
      method.run(thread);
    } catch (NotAlone e) {
      frame.top = top;
      frame.repeat();
      throw e;
    }
  }

  void enter(VmThread thread, VmMethod method) {
    int depth = thread.frame().depth;
    if (depth == MANY_FRAMES) {
      shortcuts.insistOn(Shortcut.FIXED_STACK);
    } else if (depth == MOST_FRAMES) {
      throw new Raise(StackOverflowError.class, null);
    }
    thread.enter(method);
    if (method.isSynchronized) {
      Frame callee = thread.frame();
      callee.monitor = method.isStatic() ? heap.mirror(method.owner) : heap.get(callee.local(0));
      world.enterMonitor(thread, callee.monitor);
    }
  }

  private Object link(Frame frame) {
    if (!(frame.code().instructions[frame.current] instanceof MethodInsnNode call)) {
      return new Link(targetOf(dynamicCalls.link(frame.method, frame.current)));
    }
    World.Native polymorphic = world.nativeFor(call);
    return polymorphic != null
        ? polymorphic
        : new Link(targetOf(classes.named(call.owner).method(call.name + call.desc)));
  }

  private Target targetOf(VmMethod method) {
    return targets.computeIfAbsent(method, unused -> new Target(method, standInFor(method)));
  }

  private World.@Nullable Native standInFor(VmMethod method) {
    World.Native standIn = world.nativeFor(method);
    if (standIn != null || method.node.instructions.size() > 0) {
      return standIn;
    }
    return thread -> {
      if (Modifier.isNative(method.node.access)) {
        throw new UnsupportedException("the native method " + method, adviceOn(method));
      }
      throw new Raise(AbstractMethodError.class, method.toString());
    };
  }

  private static String adviceOn(VmMethod nativeMethod) {
    return nativeMethod.owner.isUserClass()
        ? "Native code cannot be interpreted: give the code a fake in plain Java"
        : "The JDK does that outside Java, as it does for sockets and for writing files: give the code a fake that keeps its data in memory";
  }
}
