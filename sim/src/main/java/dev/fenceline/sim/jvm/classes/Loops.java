package dev.fenceline.sim.jvm.classes;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.JumpInsnNode;

/**
 * Finds loop heads and the locals that are live there: a lap is idle if it changes none of them.
 */
final class Loops {
  private Loops() {}

  static int[] @Nullable [] liveAtHeads(Code code) {
    int size = code.size();
    BitSet heads = new BitSet();
    for (int index = 0; index < size; index++) {
      if (code.instructions[index] instanceof JumpInsnNode
          || code.opcode(index) == Opcodes.TABLESWITCH
          || code.opcode(index) == Opcodes.LOOKUPSWITCH) {
        int from = index;
        code.successors(index).filter(target -> target <= from).forEach(heads::set);
      }
    }
    int[] @Nullable [] atHeads = new int[size][];
    if (!heads.isEmpty()) {
      BitSet[] live = liveLocals(code);
      heads.stream().forEach(head -> atHeads[head] = live[head].stream().toArray());
    }
    return atHeads;
  }

  private static BitSet[] liveLocals(Code code) {
    BitSet[] live = new BitSet[code.size()];
    Arrays.setAll(live, index -> new BitSet());
    int[][] successors = new int[live.length][];
    Arrays.setAll(successors, index -> code.successors(index).toArray());
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int index = live.length - 1; index >= 0; index--) {
        BitSet before = liveBefore(code, index, successors[index], live);
        changed |= !before.equals(live[index]);
        live[index] = before;
      }
    }
    return live;
  }

  private static BitSet liveBefore(Code code, int index, int[] successors, BitSet[] live) {
    BitSet locals = new BitSet();
    for (int successor : successors) {
      locals.or(live[successor]);
    }
    int opcode = code.opcode(index);
    if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE) {
      locals.clear(code.operand(index));
    } else if (opcode == Opcodes.IINC || (opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD)) {
      locals.set(code.operand(index));
    }
    for (Code.Handler handler : code.handlers) {
      if (handler.start() <= index && index < handler.end()) {
        locals.or(live[handler.target()]);
      }
    }
    return locals;
  }
}
