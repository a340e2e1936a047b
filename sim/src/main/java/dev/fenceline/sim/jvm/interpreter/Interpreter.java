package dev.fenceline.sim.jvm.interpreter;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.jvm.classes.Adapters;
import dev.fenceline.sim.jvm.classes.BadClassException;
import dev.fenceline.sim.jvm.classes.Bootstraps;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.Code;
import dev.fenceline.sim.jvm.classes.Instructions;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Values;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.LdcInsnNode;

/** Runs a thread's instructions until it has to stop for something. */
public final class Interpreter {
  /** Why a thread stopped. */
  public enum Stop {
    /** It has an action pending. */
    ACTION,
    /** It is about to run the first instruction of a loop. */
    LOOP_HEAD,
    /** It has run the one instruction that was asked for. */
    STEP,
    END
  }

  private record Constant(long value, int size) {}

  private final ClassTable classes;
  private final Heap heap;
  private final Adapters adapters;
  private final World world;
  private final ObjectInstructions objects;
  private final Calls calls;
  private @Nullable Mirrors mirrors;

  public Interpreter(ClassTable classes, Heap heap, Shortcuts shortcuts, World world) {
    this.classes = classes;
    this.heap = heap;
    this.adapters = new Adapters(classes);
    this.world = world;
    this.objects = new ObjectInstructions(classes, heap, world);
    this.calls = new Calls(classes, heap, shortcuts, world);
  }

  /** Runs something during which, if there are mirrors, a debugger's breakpoints are hit. */
  @CanIgnoreReturnValue
  public <T> T mirroring(@Nullable Mirrors chosen, Supplier<T> work) {
    mirrors = chosen;
    try {
      return work.get();
    } finally {
      mirrors = null;
    }
  }

  /** Gives the pending action its answer. */
  public void answer(VmThread thread, long value, IndexSet taint) {
    Action action = requireNonNull(thread.pending);
    thread.pending = null;
    thread.requests++;
    try {
      action.then().accept(value, taint);
    } catch (Raise | UnsupportedException | BadClassException e) {
      handle(thread, e);
    }
  }

  /** Calls a method that has bytecode, with arguments from the caller's stack. */
  public void enter(VmThread thread, VmMethod method) {
    calls.enter(thread, method);
  }

  public Stop run(VmThread thread) {
    return run(thread, false);
  }

  public Stop step(VmThread thread) {
    return run(thread, true);
  }

  /** Runs a thread that is alone, and returns whether it got to its end as such, and in time. */
  @CanIgnoreReturnValue
  public boolean runAlone(VmThread thread, long instructions) {
    try {
      Stop stop = run(thread);
      while (stop == Stop.LOOP_HEAD && thread.instructions < instructions) {
        stop = run(thread);
      }
      return stop == Stop.END;
    } catch (NotAlone e) {
      return false;
    }
  }

  private Stop run(VmThread thread, boolean once) {
    do {
      if (thread.pending != null) {
        return Stop.ACTION;
      } else if (thread.isIdle()) {
        return Stop.END;
      }
      Frame frame = thread.frame();
      if (thread.thrown == 0 && frame.isAtLoopHead() && !thread.atLoopHead) {
        thread.atLoopHead = true;
        return Stop.LOOP_HEAD;
      }
      thread.atLoopHead = false;
      try {
        if (thread.thrown == 0) {
          runStraight(thread, frame, once);
        } else {
          unwind(thread, frame);
        }
      } catch (Raise | UnsupportedException | BadClassException e) {
        handle(thread, e);
      } catch (IndexOutOfBoundsException | ClassCastException e) { // nothing has verified the code
        handle(
            thread,
            new UnsupportedException("code that the interpreter cannot follow (" + e + ")"));
      }
    } while (!once);
    return Stop.STEP;
  }

  private void handle(VmThread thread, RuntimeException e) {
    if (e instanceof Raise raise) {
      long message = raise.getMessage() == null ? 0 : heap.string(raise.getMessage()).id;
      thread.call(adapters.throwing(raise.type), message);
    } else if (e instanceof BadClassException bad && bad.absent != null) {
      handle(thread, new Raise(NoClassDefFoundError.class, bad.absent));
    } else if (e instanceof UnsupportedException unsupported && !thread.initializesPlatform()) {
      throw unsupported.at(
          thread.site().userFrame(), thread.site().frameIn(classes::isInTheProject));
    } else {
      throw e; // the JDK's initialiser has no frame of the user's; the thread that needs it has
    }
  }

  /** Runs instructions for as long as they ask nothing, throw nothing and reach no loop head. */
  private void runStraight(VmThread thread, Frame frame, boolean once) {
    Mirrors debugger = thread.initializer == null ? mirrors : null;
    do {
      int index = frame.next++;
      frame.current = index;
      thread.instructions++;
      if (debugger != null) {
        debugger.visit(frame);
      }
      long instruction = frame.instructions[index];
      if (!runLocal(thread, frame, instruction)) {
        runOther(thread, frame, Instructions.opcode(instruction));
        if (!thread.isBetweenInstructions()) {
          return;
        }
        frame = thread.frame();
      }
    } while (!once && !frame.isAtLoopHead());
  }

  private boolean runLocal(VmThread thread, Frame frame, long instruction) {
    int opcode = Instructions.opcode(instruction);
    int operand = Instructions.operand(instruction);
    switch (opcode) {
      case NOP -> {}
      case ACONST_NULL -> frame.push(0);
      case ICONST_M1, ICONST_0, ICONST_1, ICONST_2, ICONST_3, ICONST_4, ICONST_5 ->
          frame.push(opcode - ICONST_0);
      case LCONST_0, LCONST_1 -> frame.push(opcode - LCONST_0, IndexSet.EMPTY, 2);
      case FCONST_0, FCONST_1, FCONST_2 -> frame.push(Values.of((float) (opcode - FCONST_0)));
      case DCONST_0, DCONST_1 ->
          frame.push(Values.of((double) (opcode - DCONST_0)), IndexSet.EMPTY, 2);
      case BIPUSH, SIPUSH -> frame.push(operand);
      case LDC -> {
        return loadConstant(frame);
      }
      case ILOAD, FLOAD, ALOAD -> frame.load(operand, 1);
      case LLOAD, DLOAD -> frame.load(operand, 2);
      case ISTORE, FSTORE, ASTORE -> frame.store(operand, 1);
      case LSTORE, DSTORE -> frame.store(operand, 2);
      case POP -> frame.top--;
      case POP2 -> frame.top -= 2;
      case DUP, DUP_X1, DUP_X2 -> frame.duplicate(1, opcode - DUP);
      case DUP2, DUP2_X1, DUP2_X2 -> frame.duplicate(2, opcode - DUP2);
      case SWAP -> frame.swap();
      case IINC -> frame.increment(operand, Instructions.increment(instruction));
      case IFEQ, IFNE, IFLT, IFGE, IFGT, IFLE, IFNULL, IFNONNULL ->
          branch(thread, frame, opcode, 0, operand);
      case IF_ICMPEQ, IF_ICMPNE, IF_ICMPLT, IF_ICMPGE, IF_ICMPGT, IF_ICMPLE, IF_ACMPEQ, IF_ACMPNE ->
          branch(thread, frame, opcode, test(thread, frame), operand);
      case GOTO -> frame.next = operand;
      case TABLESWITCH, LOOKUPSWITCH ->
          frame.next = frame.code().switchTarget(frame.current, (int) test(thread, frame));
      default -> {
        if (opcode < IADD || opcode > DCMPG) {
          return false;
        }
        Arithmetic.execute(opcode, frame, thread);
      }
    }
    return true;
  }

  private void runOther(VmThread thread, Frame frame, int opcode) {
    switch (opcode) {
      case IRETURN, LRETURN, FRETURN, DRETURN, ARETURN, RETURN -> doReturn(thread, frame);
      case INVOKEVIRTUAL, INVOKEINTERFACE, INVOKESPECIAL, INVOKESTATIC, INVOKEDYNAMIC, LDC ->
          calls.invoke(thread, frame, opcode);
      case ATHROW -> {
        thread.thrown = thread.dereference(heap, frame.pop(1), frame.poppedTaint()).id;
        thread.thrownTaint = frame.poppedTaint();
      }
      default -> objects.execute(thread, frame, opcode);
    }
  }

  /** Returns false for a constant that takes a call to make, such as a method handle. */
  private boolean loadConstant(Frame frame) {
    Object linked = frame.method.link(frame.current);
    if (!((linked == null ? linkConstant(frame) : linked) instanceof Constant constant)) {
      return false;
    }
    frame.push(constant.value, IndexSet.EMPTY, constant.size);
    return true;
  }

  private @Nullable Constant linkConstant(Frame frame) {
    Object constant = ((LdcInsnNode) frame.code().instructions[frame.current]).cst;
    int size = constant instanceof Long || constant instanceof Double ? 2 : 1;
    return Bootstraps.isComputed(constant)
        ? null
        : frame.method.link(frame.current, new Constant(heap.valueOf(constant), size));
  }

  private void branch(VmThread thread, Frame frame, int opcode, long right, int target) {
    if (Arithmetic.holds(opcode, test(thread, frame), right)) {
      frame.next = target;
    }
  }

  private long test(VmThread thread, Frame frame) {
    long value = frame.pop(1);
    thread.branchedOn(frame.poppedTaint());
    return value;
  }

  private void doReturn(VmThread thread, Frame frame) {
    if (finish(thread, frame, true)) {
      frame.repeat();
      return;
    }
    int size = frame.method.resultSlots;
    thread.leave();
    Frame caller = frame.caller();
    if (size > 0 && caller != null) {
      long value = frame.pop(size);
      caller.push(value, frame.poppedTaint(), size);
    } else if (size > 0) {
      thread.result = frame.pop(size);
    }
  }

  /** Releases a frame's monitor or freezes its object, and returns whether there was that to do. */
  private boolean finish(VmThread thread, Frame frame, boolean normally) {
    HeapObject monitor = frame.monitor;
    if (monitor != null) {
      frame.monitor = null;
      world.exitMonitor(thread, monitor);
      return true;
    }
    if (normally && !frame.finals.isEmpty()) {
      world.freeze(thread, frame.finals);
      frame.finals = List.of();
      return true;
    }
    return false;
  }

  private void unwind(VmThread thread, Frame frame) {
    VmClass thrown = heap.get(thread.thrown).type;
    for (Code.Handler handler : frame.code().handlers) {
      if (handler.start() <= frame.current
          && frame.current < handler.end()
          && (handler.type() == null || thrown.isSubclassOf(handler.type()))) {
        frame.top = frame.bottom();
        frame.push(thread.thrown, thread.thrownTaint, 1);
        frame.next = handler.target();
        thread.thrown = 0;
        return;
      }
    }
    if (!finish(thread, frame, false)) {
      thread.leave();
    }
  }
}
