package dev.fenceline.sim.jvm;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.jvm.classes.Code;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import java.util.List;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;

/** Runs a thread's instructions until it has to stop for something. */
final class Interpreter {
  /** Why a thread stopped. */
  enum Stop {
    /** It has an action pending. */
    ACTION,
    /** It is about to run the first instruction of a loop. */
    LOOP_HEAD,
    BLOCKED,
    END,
    /** The setup can go no further alone. */
    CONCURRENCY
  }

  private final VmThread thread;
  private final ObjectInstructions objects;
  private boolean atLoopHead;

  Interpreter(VmThread thread) {
    this.thread = thread;
    this.objects = new ObjectInstructions(thread);
  }

  /** Returns an interpreter for a fork of this one's thread. */
  Interpreter forking(VmThread fork) {
    Interpreter copy = new Interpreter(fork);
    copy.atLoopHead = atLoopHead;
    return copy;
  }

  /** Gives the pending action its answer. */
  void answer(long value, IndexSet taint) {
    Action action = requireNonNull(thread.pending);
    thread.pending = null;
    guarded(() -> action.then().accept(value, taint));
  }

  Stop run() {
    while (true) {
      if (thread.pending != null) {
        return Stop.ACTION;
      } else if (thread.blocked) {
        return Stop.BLOCKED;
      } else if (thread.wantsConcurrency) {
        return Stop.CONCURRENCY;
      } else if (thread.isIdle()) {
        return Stop.END;
      }
      Frame frame = thread.frame();
      if (thread.thrown == 0 && frame.code.liveAtLoopHead[frame.next] != null && !atLoopHead) {
        atLoopHead = true;
        return Stop.LOOP_HEAD;
      }
      atLoopHead = false;
      try {
        if (thread.thrown == 0) {
          runStraight(frame);
        } else {
          unwind(frame);
        }
      } catch (Raise | UnsupportedException e) {
        handle(e);
      } catch (IndexOutOfBoundsException | ClassCastException e) { // nothing has verified the code
        handle(new UnsupportedException("code that the interpreter cannot follow (" + e + ")"));
      }
    }
  }

  private void guarded(Runnable continuation) {
    try {
      continuation.run();
    } catch (Raise | UnsupportedException e) {
      handle(e);
    }
  }

  private void handle(RuntimeException e) {
    if (e instanceof Raise raise) {
      long message = raise.getMessage() == null ? 0 : thread.vm.heap.string(raise.getMessage()).id;
      thread.call(thread.vm.adapters.throwing(raise.type), message);
      return;
    }
    // A hoisted initialiser of the JDK's has no frame of the user's; the thread that needs it has.
    boolean located = thread.initializer == null || thread.initializer.isUserClass();
    throw located ? ((UnsupportedException) e).at(thread.site().userFrame()) : e;
  }

  /** Runs instructions for as long as they touch only the frame and reach no loop head. */
  private void runStraight(Frame frame) {
    Code code = frame.code;
    Mirrors mirrors = thread.mirrors;
    do {
      int index = frame.next++;
      frame.current = index;
      thread.instructions++;
      if (mirrors != null) {
        mirrors.visit(frame);
      }
      if (!runLocal(frame, code.opcodes[index], code.operands[index])) {
        runOther(frame, code.opcodes[index]);
        return;
      }
    } while (code.liveAtLoopHead[frame.next] == null);
  }

  private boolean runLocal(Frame frame, int opcode, int operand) {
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
      case LDC -> loadConstant(frame);
      case ILOAD, FLOAD, ALOAD -> frame.load(operand, 1);
      case LLOAD, DLOAD -> frame.load(operand, 2);
      case ISTORE, FSTORE, ASTORE -> frame.store(operand, 1);
      case LSTORE, DSTORE -> frame.store(operand, 2);
      case POP -> frame.top--;
      case POP2 -> frame.top -= 2;
      case DUP, DUP_X1, DUP_X2 -> frame.duplicate(1, opcode - DUP);
      case DUP2, DUP2_X1, DUP2_X2 -> frame.duplicate(2, opcode - DUP2);
      case SWAP -> frame.swap();
      case IINC ->
          frame.values[operand] =
              (int)
                  (frame.values[operand]
                      + ((IincInsnNode) frame.code.instructions[frame.current]).incr);
      case IFEQ, IFNE, IFLT, IFGE, IFGT, IFLE, IFNULL, IFNONNULL ->
          branch(frame, opcode, 0, operand);
      case IF_ICMPEQ, IF_ICMPNE, IF_ICMPLT, IF_ICMPGE, IF_ICMPGT, IF_ICMPLE, IF_ACMPEQ, IF_ACMPNE ->
          branch(frame, opcode, test(frame), operand);
      case GOTO -> frame.next = operand;
      case TABLESWITCH, LOOKUPSWITCH ->
          frame.next = frame.code.switchTarget(frame.current, (int) test(frame));
      default -> {
        if (opcode < IADD || opcode > DCMPG) {
          return false;
        }
        Arithmetic.execute(opcode, frame, thread);
      }
    }
    return true;
  }

  private void runOther(Frame frame, int opcode) {
    switch (opcode) {
      case IRETURN, LRETURN, FRETURN, DRETURN, ARETURN, RETURN -> doReturn(frame);
      case INVOKEVIRTUAL, INVOKEINTERFACE, INVOKESPECIAL, INVOKESTATIC, INVOKEDYNAMIC ->
          thread.vm.calls.invoke(thread, frame, opcode);
      case ATHROW -> {
        thread.thrown = thread.dereference(frame.pop(1), frame.poppedTaint()).id;
        thread.thrownTaint = frame.poppedTaint();
      }
      default -> objects.execute(frame, opcode);
    }
  }

  private void loadConstant(Frame frame) {
    Object constant = ((LdcInsnNode) frame.code.instructions[frame.current]).cst;
    Object linked = frame.method.link(frame.current);
    if (linked == null) {
      linked = frame.method.link(frame.current, thread.vm.heap.valueOf(constant));
    }
    frame.push(
        (long) linked,
        IndexSet.EMPTY,
        constant instanceof Long || constant instanceof Double ? 2 : 1);
  }

  private void branch(Frame frame, int opcode, long right, int target) {
    if (Arithmetic.holds(opcode, test(frame), right)) {
      frame.next = target;
    }
  }

  private long test(Frame frame) {
    long value = frame.pop(1);
    thread.branchedOn(frame.poppedTaint());
    return value;
  }

  private void doReturn(Frame frame) {
    if (finish(frame, true)) {
      frame.repeat();
      return;
    }
    int size = frame.method.returnType.getSize();
    thread.leave();
    if (size > 0 && frame.caller != null) {
      long value = frame.pop(size);
      frame.caller.push(value, frame.poppedTaint(), size);
    }
  }

  /** Releases a frame's monitor or freezes its object, and returns whether there was that to do. */
  private boolean finish(Frame frame, boolean normally) {
    HeapObject monitor = frame.monitor;
    if (monitor != null) {
      frame.monitor = null;
      thread.exitMonitor(monitor, 1);
      return true;
    }
    if (normally && !frame.finals.isEmpty()) {
      thread.memory.freeze(frame);
      frame.finals = List.of();
      return true;
    }
    return false;
  }

  private void unwind(Frame frame) {
    VmClass thrown = thread.vm.heap.get(thread.thrown).type;
    for (Code.Handler handler : frame.code.handlers) {
      if (handler.start() <= frame.current
          && frame.current < handler.end()
          && (handler.type() == null
              || thrown.isSubtypeOf(thread.vm.classes.named(handler.type())))) {
        frame.top = frame.method.node.maxLocals;
        frame.push(thread.thrown, thread.thrownTaint, 1);
        frame.next = handler.target();
        thread.thrown = 0;
        return;
      }
    }
    if (!finish(frame, false)) {
      thread.leave();
    }
  }
}
