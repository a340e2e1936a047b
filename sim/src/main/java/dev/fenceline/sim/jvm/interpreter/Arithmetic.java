package dev.fenceline.sim.jvm.interpreter;

import static org.objectweb.asm.Opcodes.*;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.jvm.heap.Values;

/** The instructions that compute a value from one or two others. */
final class Arithmetic {
  private Arithmetic() {}

  /** Runs an instruction from {@code iadd} to {@code dcmpg}, other than {@code iinc}. */
  static void execute(int opcode, Frame frame, VmThread thread) {
    if (opcode >= I2L && opcode <= I2S) {
      boolean fromWide = (opcode >= L2I && opcode <= L2D) || (opcode >= D2I && opcode <= D2F);
      long value = frame.pop(fromWide ? 2 : 1);
      boolean toWide =
          opcode == I2L
              || opcode == I2D
              || opcode == L2D
              || opcode == F2L
              || opcode == F2D
              || opcode == D2L;
      frame.push(convert(opcode, value), frame.poppedTaint(), toWide ? 2 : 1);
      return;
    }
    // Up to lxor, the long and double forms have odd opcodes.
    int size = opcode <= LXOR ? 1 + (opcode & 1) : opcode == FCMPL || opcode == FCMPG ? 1 : 2;
    if (opcode >= INEG && opcode <= DNEG) {
      long value = frame.pop(size);
      frame.push(negate(opcode, value), frame.poppedTaint(), size);
      return;
    }
    long right = frame.pop(opcode >= ISHL && opcode <= LUSHR ? 1 : size);
    IndexSet rightTaint = frame.poppedTaint();
    long left = frame.pop(size);
    if (opcode == IDIV || opcode == LDIV || opcode == IREM || opcode == LREM) {
      thread.decidedBy(rightTaint);
      if (right == 0) {
        throw new Raise(ArithmeticException.class, "/ by zero");
      }
    }
    frame.push(
        combine(opcode, left, right),
        frame.poppedTaint().union(rightTaint),
        opcode <= LXOR ? size : 1);
  }

  private static long combine(int opcode, long left, long right) {
    return switch (opcode) {
      case IADD -> (int) (left + right);
      case ISUB -> (int) (left - right);
      case IMUL -> (int) (left * right);
      case IDIV -> (int) (left / right);
      case LADD -> left + right;
      case LSUB -> left - right;
      case LMUL -> left * right;
      case LDIV -> left / right;
      case IREM, LREM -> left % right;
      case ISHL -> (int) (left << (right & 31));
      case ISHR -> left >> (right & 31);
      case IUSHR -> (int) left >>> (int) right;
      case LSHL -> left << right;
      case LSHR -> left >> right;
      case LUSHR -> left >>> right;
      case IAND, LAND -> left & right;
      case IOR, LOR -> left | right;
      case IXOR, LXOR -> left ^ right;
      case LCMP -> Long.compare(left, right);
      case FCMPL, FCMPG -> compare(Values.toFloat(left), Values.toFloat(right), opcode == FCMPG);
      case DCMPL, DCMPG -> compare(Values.toDouble(left), Values.toDouble(right), opcode == DCMPG);
      // A double holds enough digits that rounding twice gives the float's own result.
      case FADD, FSUB, FMUL, FDIV, FREM ->
          Values.of((float) real(opcode + 1, Values.toFloat(left), Values.toFloat(right)));
      default -> Values.of(real(opcode, Values.toDouble(left), Values.toDouble(right)));
    };
  }

  private static double real(int opcode, double left, double right) {
    return switch (opcode) {
      case DADD -> left + right;
      case DSUB -> left - right;
      case DMUL -> left * right;
      case DDIV -> left / right;
      default -> left % right;
    };
  }

  private static int compare(double left, double right, boolean unorderedIsGreater) {
    if (left == right) {
      return 0;
    }
    return left > right || (unorderedIsGreater && !(left < right)) ? 1 : -1;
  }

  private static long negate(int opcode, long value) {
    return switch (opcode) {
      case INEG -> (int) -value;
      case LNEG -> -value;
      case FNEG -> Values.of(-Values.toFloat(value));
      default -> Values.of(-Values.toDouble(value));
    };
  }

  private static long convert(int opcode, long value) {
    return switch (opcode) {
      case I2L -> value;
      case L2I -> (int) value;
      case I2F, L2F -> Values.of((float) value);
      case I2D, L2D -> Values.of((double) value);
      case F2I -> (int) Values.toFloat(value);
      case F2L -> (long) Values.toFloat(value);
      case F2D -> Values.of((double) Values.toFloat(value));
      case D2I -> (int) Values.toDouble(value);
      case D2L -> (long) Values.toDouble(value);
      case D2F -> Values.of((float) Values.toDouble(value));
      case I2B -> (byte) value;
      case I2C -> (char) value;
      default -> (short) value;
    };
  }

  /** Whether a conditional jump is taken. One that tests a single value compares it with zero. */
  static boolean holds(int opcode, long left, long right) {
    return switch (opcode) {
      case IFEQ, IF_ICMPEQ, IF_ACMPEQ, IFNULL -> left == right;
      case IFNE, IF_ICMPNE, IF_ACMPNE, IFNONNULL -> left != right;
      case IFLT, IF_ICMPLT -> left < right;
      case IFGE, IF_ICMPGE -> left >= right;
      case IFGT, IF_ICMPGT -> left > right;
      default -> left <= right;
    };
  }
}
