package dev.fenceline.sim.litmus.parse;

/**
 * The name of an x86 instruction other than a jump.
 *
 * @param bits the width that its suffix gives, or zero if it has none
 */
record Mnemonic(Token token, Opcode opcode, int bits) {
  private static final String SUFFIXES = "BWLQ";

  enum Opcode {
    NOP(0, false),
    MFENCE(0, false),
    LFENCE(0, false),
    SFENCE(0, false),
    MOV(2, false),
    CMP(2, false),
    TEST(2, false),
    INC(1, true),
    DEC(1, true),
    ADD(2, true),
    SUB(2, true),
    AND(2, true),
    OR(2, true),
    XOR(2, true),
    XCHG(2, true),
    XADD(2, true),
    CMPXCHG(2, true);

    final int operands;
    final boolean lockable;

    Opcode(int operands, boolean lockable) {
      this.operands = operands;
      this.lockable = lockable;
    }
  }

  static Mnemonic of(Token token) {
    String name = token.upperCase();
    int suffix = SUFFIXES.indexOf(name.charAt(name.length() - 1));
    String stem = name.substring(0, name.length() - 1);
    for (Opcode opcode : Opcode.values()) {
      if (name.equals(opcode.name())) {
        return new Mnemonic(token, opcode, 0);
      }
      if (suffix >= 0 && opcode.operands > 0 && stem.equals(opcode.name())) {
        return new Mnemonic(token, opcode, Byte.SIZE << suffix);
      }
    }
    throw token.error("unknown instruction " + token);
  }
}
