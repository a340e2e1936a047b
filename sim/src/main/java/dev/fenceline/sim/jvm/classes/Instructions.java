package dev.fenceline.sim.jvm.classes;

import static org.objectweb.asm.Opcodes.*;

/**
 * Packs an instruction into a long. A library's code is far larger than a cache, so a run costs
 * about as much as the lines that it touches. An instruction that names a class, a member or a
 * constant starts as {@link #UNLINKED}, and is rewritten when it first runs.
 */
public final class Instructions {
  /** An opcode that no class file has. */
  public static final int UNLINKED = 255;

  private static final int LOOP_HEAD = 1 << Byte.SIZE;

  private Instructions() {}

  public static long of(int opcode, int operand, int detail) {
    return (long) operand << Integer.SIZE | (long) (char) detail << Short.SIZE | opcode;
  }

  static boolean needsLinking(int opcode) {
    return switch (opcode) {
      case LDC, CHECKCAST, INSTANCEOF, MULTIANEWARRAY -> true;
      default -> opcode >= GETSTATIC && opcode <= ANEWARRAY;
    };
  }

  static long asLoopHead(long instruction) {
    return instruction | LOOP_HEAD;
  }

  public static boolean isLoopHead(long instruction) {
    return (instruction & LOOP_HEAD) != 0;
  }

  public static int opcode(long instruction) {
    return (int) instruction & 0xFF;
  }

  /** Returns a local's number, a small constant, the target of a jump, or what was linked. */
  public static int operand(long instruction) {
    return (int) (instruction >> Integer.SIZE);
  }

  /** Returns a second operand of 16 bits, such as what an {@code iinc} adds. */
  public static int detail(long instruction) {
    return (int) instruction >> Short.SIZE;
  }
}
