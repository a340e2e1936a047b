package dev.fenceline.sim.jvm.interpreter;

import static org.objectweb.asm.Opcodes.*;

import dev.fenceline.sim.jvm.classes.Bootstraps;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.Instructions;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.heap.Heap;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Looks up what an instruction names, and rewrites it with a number for that as its operand. */
final class Linker {
  /** In the detail of an access to a field, above the sort of its type. */
  private static final int VOLATILE = 1 << 4;

  private static final String ARRAY_TYPES = "ZCFDBSIJ";

  private final ClassTable classes;
  private final Heap heap;
  private final Calls calls;
  private final List<VmField> staticFields = new ArrayList<>();
  private final List<Long> wideConstants = new ArrayList<>();

  Linker(ClassTable classes, Heap heap, Calls calls) {
    this.classes = classes;
    this.heap = heap;
    this.calls = calls;
  }

  /** Returns the frame's current instruction, in a form that can be run. */
  long link(Frame frame) {
    AbstractInsnNode node = frame.code().instructions[frame.current];
    int opcode = node.getOpcode();
    if ((opcode == CHECKCAST || opcode == INSTANCEOF) && frame.values[frame.top - 1] == 0) {
      return Instructions.of(opcode, 0, 0); // for null, the class need not exist
    }
    long linked;
    if (node instanceof FieldInsnNode access) {
      linked = linkField(frame, access);
    } else if (node instanceof LdcInsnNode load && !Bootstraps.isComputed(load.cst)) {
      linked = linkConstant(load.cst);
    } else if (node instanceof TypeInsnNode named) {
      VmClass type = classes.named(named.desc);
      linked = Instructions.of(opcode, (opcode == ANEWARRAY ? classes.arrayOf(type) : type).id, 1);
    } else if (node instanceof IntInsnNode array) {
      VmClass type = classes.named("[" + ARRAY_TYPES.charAt(array.operand - T_BOOLEAN));
      linked = Instructions.of(opcode, type.id, 1);
    } else if (node instanceof MultiANewArrayInsnNode array) {
      linked = Instructions.of(opcode, classes.named(array.desc).id, array.dims);
    } else { // some constants, such as method handles, take a call to make
      linked = Instructions.of(opcode == LDC ? INVOKEDYNAMIC : opcode, calls.link(frame), 0);
    }
    frame.method.rewrite(frame.current, linked);
    return linked;
  }

  private long linkField(Frame frame, FieldInsnNode access) {
    VmField field = classes.named(access.owner).field(access.name);
    if (field.unset() && field.constant() == null) {
      throw new UnsupportedException(frame.method + ", which needs the JVM's own " + field);
    }
    boolean stores = access.getOpcode() == PUTFIELD || access.getOpcode() == PUTSTATIC;
    int detail = field.type().getSort() | (field.isVolatile() ? VOLATILE : 0);
    if (!field.isStatic()) {
      return Instructions.of(stores ? PUTFIELD : GETFIELD, field.slot(), detail);
    }
    staticFields.add(field);
    return Instructions.of(stores ? PUTSTATIC : GETSTATIC, staticFields.size() - 1, detail);
  }

  private long linkConstant(Object constant) {
    long value = heap.valueOf(constant);
    if (!(constant instanceof Long || constant instanceof Double)) {
      return Instructions.of(SIPUSH, (int) value, 0);
    }
    wideConstants.add(value);
    return Instructions.of(LDC, wideConstants.size() - 1, 0);
  }

  VmClass type(long instruction) {
    return classes.withId(Instructions.operand(instruction));
  }

  VmField staticField(long instruction) {
    return staticFields.get(Instructions.operand(instruction));
  }

  long wideConstant(long instruction) {
    return wideConstants.get(Instructions.operand(instruction));
  }

  static int sortOfField(long instruction) {
    return Instructions.detail(instruction) & (VOLATILE - 1);
  }

  static boolean isVolatile(long instruction) {
    return (Instructions.detail(instruction) & VOLATILE) != 0;
  }
}
