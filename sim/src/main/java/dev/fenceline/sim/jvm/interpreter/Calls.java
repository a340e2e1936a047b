package dev.fenceline.sim.jvm.interpreter;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jvm.classes.Adapters;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.DynamicCalls;
import dev.fenceline.sim.jvm.classes.Instructions;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private final Map<VmMethod, Optional<World.Native>> standIns = new HashMap<>();
  private final List<Link> links = new ArrayList<>();

  /** A linked instruction. It remembers the last receiver's class, and where that led. */
  private static final class Link {
    /** Null if it is signature polymorphic, and so native. */
    final @Nullable VmMethod resolved;

    /** How far down the stack the receiver is, and zero if there is none. */
    final int receiverDepth;

    @Nullable VmClass lastReceiver;
    @Nullable VmMethod method;
    World.@Nullable Native standIn;

    Link(@Nullable VmMethod resolved, World.@Nullable Native standIn) {
      this.resolved = resolved;
      this.receiverDepth = resolved == null || resolved.isStatic() ? 0 : resolved.argumentSlots;
      this.method = resolved;
      this.standIn = standIn;
    }
  }

  Calls(ClassTable classes, Heap heap, Shortcuts shortcuts, World world) {
    this.classes = classes;
    this.heap = heap;
    this.shortcuts = shortcuts;
    this.world = world;
    this.dynamicCalls = new DynamicCalls(classes, new Adapters(classes));
  }

  void invoke(VmThread thread, Frame frame, long instruction) {
    Link link = links.get(Instructions.operand(instruction));
    if (link.receiverDepth > 0) {
      int slot = frame.top - link.receiverDepth;
      VmClass receiver = thread.dereference(heap, frame.values[slot], frame.taints[slot]).type;
      if (receiver != link.lastReceiver
          && Instructions.opcode(instruction) != Opcodes.INVOKESPECIAL) {
        redirect(link, receiver);
      }
    }
    if (link.standIn != null) {
      runNative(link.standIn, thread, frame);
      return;
    }
    VmMethod method = requireNonNull(link.method);
    if (link.receiverDepth > 0 || world.isReady(thread, method.owner)) {
      enter(thread, method);
    }
  }

  private void redirect(Link link, VmClass receiver) {
    VmMethod selected = receiver.select(requireNonNull(link.resolved));
    if (selected != link.method) {
      link.standIn = standInFor(selected);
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
      shortcuts.insistOn(Bound.FIXED_STACK);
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

  /** Returns the operand with which the frame's current instruction can be run. */
  int link(Frame frame) {
    if (frame.code().instructions[frame.current] instanceof MethodInsnNode call) {
      World.Native polymorphic = world.nativeFor(call);
      links.add(
          polymorphic != null
              ? new Link(null, polymorphic)
              : linkTo(classes.named(call.owner).method(call.name + call.desc)));
    } else {
      links.add(linkTo(dynamicCalls.link(frame.method, frame.current)));
    }
    return links.size() - 1;
  }

  private Link linkTo(VmMethod method) {
    return new Link(method, standInFor(method));
  }

  private World.@Nullable Native standInFor(VmMethod method) {
    return standIns
        .computeIfAbsent(method, unused -> Optional.ofNullable(findStandIn(method)))
        .orElse(null);
  }

  private World.@Nullable Native findStandIn(VmMethod method) {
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
