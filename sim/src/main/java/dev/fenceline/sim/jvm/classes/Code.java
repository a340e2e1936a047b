package dev.fenceline.sim.jvm.classes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A method's instructions, numbered from zero, with labels resolved. */
public final class Code {
  public static final int ON_RETURN = -1;
  public static final int NOWHERE = -2;

  public final AbstractInsnNode[] instructions;

  /** The same, as {@link Instructions}, and unlinked. */
  final long[] packed;

  public final int[] lines;
  public final List<Handler> handlers;

  /** At the head of a loop, the locals that may yet be read. Elsewhere null. */
  public final int[] @Nullable [] liveAtLoopHead;

  private final Map<LabelNode, Integer> labels = new HashMap<>();

  /** Catches {@code type}, or anything if that is null, from {@code start} to below {@code end}. */
  public record Handler(int start, int end, int target, @Nullable String type) {}

  Code(MethodNode method) {
    List<AbstractInsnNode> real = new ArrayList<>();
    lines = new int[method.instructions.size()];
    int line = 0;
    for (AbstractInsnNode node = method.instructions.getFirst();
        node != null;
        node = node.getNext()) {
      if (node instanceof LabelNode label) {
        labels.put(label, real.size());
      } else if (node instanceof LineNumberNode number) {
        line = number.line;
      } else if (node.getOpcode() >= 0) {
        lines[real.size()] = line;
        real.add(node);
      }
    }
    instructions = real.toArray(AbstractInsnNode[]::new);
    packed = new long[instructions.length];
    Arrays.setAll(packed, index -> pack(instructions[index]));
    handlers =
        method.tryCatchBlocks.stream()
            .map(
                block -> new Handler(at(block.start), at(block.end), at(block.handler), block.type))
            .toList();
    liveAtLoopHead = Loops.liveAtHeads(this);
    for (int index = 0; index < packed.length; index++) {
      if (liveAtLoopHead[index] != null) {
        packed[index] = Instructions.asLoopHead(packed[index]);
      }
    }
  }

  private long pack(AbstractInsnNode node) {
    int increment = node instanceof IincInsnNode iinc ? iinc.incr : 0;
    int opcode =
        Instructions.needsLinking(node.getOpcode()) ? Instructions.UNLINKED : node.getOpcode();
    return Instructions.of(opcode, operandOf(node), increment);
  }

  public int size() {
    return packed.length;
  }

  public int opcode(int index) {
    return instructions[index].getOpcode();
  }

  int operand(int index) {
    return Instructions.operand(packed[index]);
  }

  private int operandOf(AbstractInsnNode node) {
    if (node instanceof VarInsnNode variable) {
      return variable.var;
    } else if (node instanceof IincInsnNode increment) {
      return increment.var;
    } else if (node instanceof IntInsnNode constant) {
      return constant.operand;
    }
    return node instanceof JumpInsnNode jump ? at(jump.label) : 0;
  }

  /** Returns the number of the instruction that follows a label. */
  public int at(LabelNode label) {
    return requireNonNull(labels.get(label));
  }

  public int switchTarget(int index, int key) {
    if (instructions[index] instanceof TableSwitchInsnNode table) {
      return at(
          key < table.min || key > table.max ? table.dflt : table.labels.get(key - table.min));
    }
    LookupSwitchInsnNode lookup = (LookupSwitchInsnNode) instructions[index];
    int found = Collections.binarySearch(lookup.keys, key);
    return at(found < 0 ? lookup.dflt : lookup.labels.get(found));
  }

  /**
   * Returns the first instruction that every way on from a branch leads to, {@link #ON_RETURN}, or
   * {@link #NOWHERE}. Ways are not followed round a loop.
   */
  public int joinOf(int branch) {
    int size = size();
    BitSet ahead = new BitSet(); // from size on, the return and then the targets of backward jumps
    for (int index = branch; index < size; index = ahead.nextSetBit(0)) {
      int from = index;
      ahead.clear(from);
      successors(from).forEach(to -> ahead.set(to > from ? to : size + 1 + to));
      if (successors(from).findAny().isEmpty()) {
        ahead.set(size);
      }
      int first = ahead.nextSetBit(0);
      if (ahead.cardinality() == 1) {
        return first < size ? first : first == size ? ON_RETURN : first - size - 1;
      }
    }
    return NOWHERE;
  }

  /** Returns how many slots an instruction tests to choose the next, which is zero for most. */
  public int testedSlots(int index) {
    int opcode = opcode(index);
    if (opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE) {
      return 2;
    }
    boolean switches = opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH;
    return switches || (instructions[index] instanceof JumpInsnNode && opcode != Opcodes.GOTO)
        ? 1
        : 0;
  }

  /** Returns the instructions that can come next, exceptions aside. */
  public IntStream successors(int index) {
    AbstractInsnNode node = instructions[index];
    int opcode = opcode(index);
    if (node instanceof TableSwitchInsnNode table) {
      return Stream.concat(Stream.of(table.dflt), table.labels.stream()).mapToInt(this::at);
    } else if (node instanceof LookupSwitchInsnNode lookup) {
      return Stream.concat(Stream.of(lookup.dflt), lookup.labels.stream()).mapToInt(this::at);
    } else if (node instanceof JumpInsnNode) {
      return opcode == Opcodes.GOTO
          ? IntStream.of(operand(index))
          : IntStream.of(operand(index), index + 1);
    }
    boolean leaves =
        opcode == Opcodes.ATHROW || (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN);
    return leaves || index + 1 == size() ? IntStream.empty() : IntStream.of(index + 1);
  }
}
