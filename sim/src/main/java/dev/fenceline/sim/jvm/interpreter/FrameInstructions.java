package dev.fenceline.sim.jvm.interpreter;

import static org.objectweb.asm.Opcodes.*;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.jvm.classes.Instructions;
import dev.fenceline.sim.jvm.heap.Values;

/**
 * The instructions that touch nothing but their frame. They have a loop of their own, so that the
 * host's compiler does not spend its inlining on calls and fields before it comes to these.
 */
final class FrameInstructions {
  /** In place of an instruction. */
  static final long NONE = 0;

  private FrameInstructions() {}

  /**
   * Runs them, up to a loop head or only once, and returns {@link #NONE}. If it comes to an
   * instruction of another kind, it makes that the current one, and returns it.
   */
  static long run(VmThread thread, Frame frame, boolean once) {
    long[] instructions = frame.instructions;
    long instruction = instructions[frame.next];
    do {
      frame.current = frame.next++;
      thread.instructions++;
      int opcode = Instructions.opcode(instruction);
      int operand = Instructions.operand(instruction);
      switch (opcode) {
        case NOP -> {}
        case ILOAD, FLOAD, ALOAD -> frame.load(operand, 1);
        case LLOAD, DLOAD -> frame.load(operand, 2);
        case ISTORE, FSTORE, ASTORE -> frame.store(operand, 1);
        case LSTORE, DSTORE -> frame.store(operand, 2);
        case ACONST_NULL -> frame.push(0);
        case ICONST_M1, ICONST_0, ICONST_1, ICONST_2, ICONST_3, ICONST_4, ICONST_5 ->
            frame.push(opcode - ICONST_0);
        case LCONST_0, LCONST_1 -> frame.push(opcode - LCONST_0, IndexSet.EMPTY, 2);
        case FCONST_0, FCONST_1, FCONST_2 -> frame.push(Values.of((float) (opcode - FCONST_0)));
        case DCONST_0, DCONST_1 ->
            frame.push(Values.of((double) (opcode - DCONST_0)), IndexSet.EMPTY, 2);
        case BIPUSH, SIPUSH -> frame.push(operand);
        case POP -> frame.top--;
        case POP2 -> frame.top -= 2;
        case DUP, DUP_X1, DUP_X2 -> frame.duplicate(1, opcode - DUP);
        case DUP2, DUP2_X1, DUP2_X2 -> frame.duplicate(2, opcode - DUP2);
        case SWAP -> frame.swap();
        case IINC -> frame.increment(operand, Instructions.detail(instruction));
        case IFEQ, IFNE, IFLT, IFGE, IFGT, IFLE, IFNULL, IFNONNULL ->
            branch(thread, frame, opcode, 0, operand);
        case IF_ICMPEQ,
            IF_ICMPNE,
            IF_ICMPLT,
            IF_ICMPGE,
            IF_ICMPGT,
            IF_ICMPLE,
            IF_ACMPEQ,
            IF_ACMPNE ->
            branch(thread, frame, opcode, test(thread, frame), operand);
        case GOTO -> frame.next = operand;
        case TABLESWITCH, LOOKUPSWITCH ->
            frame.next = frame.code().switchTarget(frame.current, (int) test(thread, frame));
        default -> {
          if (opcode < IADD || opcode > DCMPG) {
            return instruction;
          }
          Arithmetic.execute(opcode, frame, thread);
        }
      }
      instruction = instructions[frame.next];
    } while (!once && !Instructions.isLoopHead(instruction));
    return NONE;
  }

  private static void branch(VmThread thread, Frame frame, int opcode, long right, int target) {
    if (Arithmetic.holds(opcode, test(thread, frame), right)) {
      frame.next = target;
    }
  }

  private static long test(VmThread thread, Frame frame) {
    long value = frame.pop(1);
    thread.branchedOn(frame.poppedTaint());
    return value;
  }
}
