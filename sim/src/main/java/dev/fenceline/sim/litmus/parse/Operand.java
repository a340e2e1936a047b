package dev.fenceline.sim.litmus.parse;

import dev.fenceline.sim.litmus.Expression;

/**
 * An operand of an x86 instruction.
 *
 * @param value the number, the register, or the address of the memory
 * @param bits the width of a register, and otherwise zero
 * @param intel whether its spelling shows that the destination comes first
 */
record Operand(Token token, Kind kind, Expression value, int bits, boolean intel) {
  enum Kind {
    IMMEDIATE,
    REGISTER,
    MEMORY
  }

  boolean isMemory() {
    return kind == Kind.MEMORY;
  }
}
