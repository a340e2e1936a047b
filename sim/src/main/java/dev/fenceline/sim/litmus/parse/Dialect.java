package dev.fenceline.sim.litmus.parse;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The architectures that we read, and how each spells its registers. */
enum Dialect {
  X86,
  X86_64,
  JAVA;

  private static final Map<String, MachineRegister> REGISTERS = machineRegisters();

  /** One of the names of an x86 register, by the name of its whole. */
  record MachineRegister(String whole, int bits) {}

  static Dialect named(Token name) {
    for (Dialect dialect : values()) {
      if (name.is(dialect.name())) {
        return dialect;
      }
    }
    if (name.kind() != Token.Kind.WORD) {
      throw name.expected("an architecture (X86, X86_64 or Java)");
    }
    throw name.error("architecture " + name + " is not supported; use X86, X86_64 or Java");
  }

  /** Returns null if this dialect has no machine register of that name. */
  @Nullable MachineRegister machineRegister(Token name) {
    MachineRegister register = REGISTERS.get(name.text().toLowerCase(Locale.ROOT));
    if (register == null || this == X86_64) {
      return register;
    }
    boolean in32Bits = register.bits < Long.SIZE && !Character.isDigit(register.whole.charAt(1));
    return this == X86 && in32Bits
        ? new MachineRegister(
            "E" + register.whole.substring(1).toUpperCase(Locale.ROOT), register.bits)
        : null;
  }

  /** Returns the name under which final states show a register. */
  String registerName(Token name) {
    if (this == JAVA) {
      return name.text();
    }
    MachineRegister register = machineRegister(name);
    if (register == null) {
      throw name.error(name + " is not a register of " + this);
    }
    return register.whole;
  }

  private static Map<String, MachineRegister> machineRegisters() {
    Map<String, MachineRegister> registers = new HashMap<>();
    for (String core : List.of("ax", "bx", "cx", "dx", "si", "di", "bp", "sp")) {
      String low = core.endsWith("x") ? core.charAt(0) + "l" : core + "l";
      addNames(registers, "r" + core, "e" + core, core, low);
    }
    for (int number = 8; number < 16; number++) {
      String whole = "r" + number;
      addNames(registers, whole, whole + "d", whole + "w", whole + "b");
    }
    return Map.copyOf(registers);
  }

  private static void addNames(Map<String, MachineRegister> registers, String... widestFirst) {
    for (int i = 0; i < widestFirst.length; i++) {
      registers.put(widestFirst[i], new MachineRegister(widestFirst[0], Long.SIZE >> i));
    }
  }
}
