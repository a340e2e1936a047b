package dev.fenceline.sim.jvm.interpreter;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.jvm.classes.Adapters;
import dev.fenceline.sim.jvm.classes.BadClassException;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.Code;
import dev.fenceline.sim.jvm.classes.Instructions;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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

  private final ClassTable classes;
  private final Heap heap;
  private final Adapters adapters;
  private final World world;
  private final ObjectInstructions objects;
  private final Calls calls;
  private final Linker linker;
  private @Nullable Mirrors mirrors;

  public Interpreter(ClassTable classes, Heap heap, Shortcuts shortcuts, World world) {
    this.classes = classes;
    this.heap = heap;
    this.adapters = new Adapters(classes);
    this.world = world;
    this.calls = new Calls(classes, heap, shortcuts, world);
    this.linker = new Linker(classes, heap, calls);
    this.objects = new ObjectInstructions(heap, linker, world);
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
    Mirrors debugger = thread.isHoisted() ? null : mirrors;
    do {
      if (debugger != null) {
        frame.current = frame.next;
        debugger.visit(frame);
      }
      long instruction = FrameInstructions.run(thread, frame, once || debugger != null);
      if (instruction != FrameInstructions.NONE) {
        execute(thread, frame, instruction);
        if (!thread.isBetweenInstructions()) {
          return;
        }
        frame = thread.frame();
      }
    } while (!once && !frame.isAtLoopHead());
  }

  /** Runs an instruction that reaches beyond its frame. */
  private void execute(VmThread thread, Frame frame, long instruction) {
    int opcode = Instructions.opcode(instruction);
    switch (opcode) {
      case Instructions.UNLINKED -> execute(thread, frame, linker.link(frame));
      case SIPUSH -> frame.push(Instructions.operand(instruction)); // a constant, just linked
      case LDC -> frame.push(linker.wideConstant(instruction), IndexSet.EMPTY, 2);
      case GETFIELD -> objects.getField(thread, frame, instruction);
      case PUTFIELD -> objects.putField(thread, frame, instruction);
      case GETSTATIC, PUTSTATIC ->
          objects.accessStatic(thread, frame, instruction, opcode == PUTSTATIC);
      case IALOAD, LALOAD, FALOAD, DALOAD, AALOAD, BALOAD, CALOAD, SALOAD ->
          objects.accessElement(thread, frame, false, opcode == LALOAD || opcode == DALOAD ? 2 : 1);
      case IASTORE, LASTORE, FASTORE, DASTORE, AASTORE, BASTORE, CASTORE, SASTORE ->
          objects.accessElement(
              thread, frame, true, opcode == LASTORE || opcode == DASTORE ? 2 : 1);
      case ARRAYLENGTH ->
          frame.push(objects.popObject(thread, frame).length, frame.poppedTaint(), 1);
      case NEW -> objects.newObject(thread, frame, instruction);
      case NEWARRAY, ANEWARRAY, MULTIANEWARRAY -> objects.newArray(thread, frame, instruction);
      case CHECKCAST -> objects.checkCast(thread, frame, instruction);
      case INSTANCEOF -> objects.instanceOf(frame, instruction);
      case MONITORENTER -> world.enterMonitor(thread, objects.popObject(thread, frame));
      case MONITOREXIT -> world.exitMonitor(thread, objects.popObject(thread, frame));
      case INVOKEVIRTUAL, INVOKEINTERFACE, INVOKESPECIAL, INVOKESTATIC, INVOKEDYNAMIC ->
          calls.invoke(thread, frame, instruction);
      case IRETURN, LRETURN, FRETURN, DRETURN, ARETURN, RETURN -> doReturn(thread, frame);
      case ATHROW -> {
        thread.thrown = objects.popObject(thread, frame).id;
        thread.thrownTaint = frame.poppedTaint();
      }
      default -> throw new UnsupportedException("the instruction with opcode " + opcode);
    }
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
