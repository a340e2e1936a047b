package dev.fenceline.sim.jvm.classes;

/**
 * Packs what the interpreter most often needs of an instruction into a long. A library's code is
 * far larger than a cache, so a run costs about as much as the lines that it touches.
 */
public final class Instructions {
  private static final int LOOP_HEAD = 1 << Byte.SIZE;

  private Instructions() {}

  static long of(int opcode, int operand, int increment) {
    return (long) operand << Integer.SIZE | (long) (char) increment << Short.SIZE | opcode;
  }

  static long asLoopHead(long instruction) {
    return instruction | LOOP_HEAD;
  }

  public static int opcode(long instruction) {
    return (int) instruction & 0xFF;
  }

  /** Returns a local's number, a small constant, or the target of a jump. */
  public static int operand(long instruction) {
    return (int) (instruction >> Integer.SIZE);
  }

  /** Returns what an {@code iinc} adds. */
  public static int increment(long instruction) {
    return (int) instruction >> Short.SIZE;
  }

  public static boolean isLoopHead(long instruction) {
    return (instruction & LOOP_HEAD) != 0;
  }
}
