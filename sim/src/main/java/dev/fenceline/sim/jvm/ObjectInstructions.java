package dev.fenceline.sim.jvm;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The instructions that create objects, look into them and lock them. */
final class ObjectInstructions {
  private static final String ARRAY_TYPES = "ZCFDBSIJ";

  private final VmThread thread;
  private final Vm vm;

  ObjectInstructions(VmThread thread) {
    this.thread = thread;
    this.vm = thread.vm;
  }

  void execute(Frame frame, int opcode) {
    switch (opcode) {
      case GETFIELD, GETSTATIC, PUTFIELD, PUTSTATIC ->
          accessField(frame, opcode == PUTFIELD || opcode == PUTSTATIC);
      case IALOAD, FALOAD, AALOAD, BALOAD, CALOAD, SALOAD ->
          load(frame, element(frame), Mode.PLAIN, 1);
      case LALOAD, DALOAD -> load(frame, element(frame), Mode.PLAIN, 2);
      case IASTORE, FASTORE, AASTORE, BASTORE, CASTORE, SASTORE -> storeElement(frame, 1);
      case LASTORE, DASTORE -> storeElement(frame, 2);
      case ARRAYLENGTH -> frame.push(popObject(frame).length, frame.poppedTaint(), 1);
      case NEW -> {
        VmClass type = linkedClass(frame);
        if (vm.initializers.isReady(type, thread)) {
          frame.push(thread.memory.allocate(type, 0).id);
        }
      }
      case NEWARRAY, ANEWARRAY -> newArray(frame, 1);
      case MULTIANEWARRAY ->
          newArray(frame, ((MultiANewArrayInsnNode) frame.code.instructions[frame.current]).dims);
      case CHECKCAST -> {
        thread.decidedBy(frame.taints[frame.top - 1]);
        if (frame.values[frame.top - 1] != 0) {
          cast(vm.heap.get(frame.values[frame.top - 1]), linkedClass(frame));
        }
      }
      case INSTANCEOF -> {
        long reference = frame.pop(1);
        boolean is = reference != 0 && vm.heap.get(reference).type.isSubtypeOf(linkedClass(frame));
        frame.push(Values.of(is), frame.poppedTaint(), 1);
      }
      case MONITORENTER -> thread.enterMonitor(popObject(frame), 1);
      case MONITOREXIT -> thread.exitMonitor(popObject(frame), 1);
      default -> throw new UnsupportedException("the instruction with opcode " + opcode);
    }
  }

  static void cast(HeapObject object, VmClass type) {
    if (!object.type.isSubtypeOf(type)) {
      throw new Raise(
          ClassCastException.class, "class " + object.type + " cannot be cast to class " + type);
    }
  }

  private HeapObject popObject(Frame frame) {
    return thread.dereference(frame.pop(1), frame.poppedTaint());
  }

  private void accessField(Frame frame, boolean stores) {
    VmField field = linkedField(frame);
    if (field.isStatic() && !vm.initializers.isReady(field.owner(), thread)) {
      return;
    }
    int size = field.type().getSize();
    long value = stores ? frame.pop(size) : 0;
    IndexSet taint = frame.poppedTaint();
    Memory.Address address =
        field.isStatic()
            ? new Memory.Address(
                vm.initializers.statics(field.owner()), field.slot(), IndexSet.EMPTY)
            : new Memory.Address(popObject(frame), field.slot(), frame.poppedTaint());
    Mode mode = field.isVolatile() ? Mode.VOLATILE : Mode.PLAIN;
    if (stores) {
      thread.memory.store(address, mode, Values.narrow(value, field.type()), taint, () -> {});
    } else {
      load(frame, address, mode, size);
    }
  }

  private void load(Frame frame, Memory.Address address, Mode mode, int size) {
    thread.memory.load(address, mode, (value, taint) -> frame.push(value, taint, size));
  }

  private Memory.Address element(Frame frame) {
    int index = (int) frame.pop(1);
    IndexSet indexTaint = frame.poppedTaint();
    HeapObject array = popObject(frame);
    return element(thread, array, index, indexTaint.union(frame.poppedTaint()));
  }

  static Memory.Address element(VmThread thread, HeapObject array, int index, IndexSet taint) {
    thread.decidedBy(taint);
    if (index < 0 || index >= array.length) {
      throw new Raise(
          ArrayIndexOutOfBoundsException.class,
          "Index " + index + " out of bounds for length " + array.length);
    }
    return new Memory.Address(array, index, taint);
  }

  private void storeElement(Frame frame, int size) {
    long value = frame.pop(size);
    IndexSet taint = frame.poppedTaint();
    Memory.Address address = element(frame);
    checkElement(thread, address.object(), value, taint);
    thread.memory.store(
        address, Mode.PLAIN, Values.narrow(value, address.object().typeOf(0)), taint, () -> {});
  }

  static void checkElement(VmThread thread, HeapObject array, long value, IndexSet taint) {
    VmClass component = requireNonNull(array.type.component);
    if (component.isPrimitive() || component.name.equals("java/lang/Object")) {
      return;
    }
    thread.decidedBy(taint);
    if (value != 0 && !thread.vm.heap.get(value).type.isSubtypeOf(component)) {
      throw new Raise(ArrayStoreException.class, thread.vm.heap.get(value).type.toString());
    }
  }

  private void newArray(Frame frame, int dimensions) {
    int[] lengths = new int[dimensions];
    for (int i = dimensions - 1; i >= 0; i--) {
      lengths[i] = (int) frame.pop(1);
      thread.decidedBy(frame.poppedTaint());
    }
    HeapObject array = newArray(thread, linkedClass(frame), lengths[0]);
    frame.push(array.id);
    fillRows(array, lengths, 1, () -> {});
  }

  private void fillRows(HeapObject array, int[] lengths, int dimension, Runnable then) {
    Sequence.run(
        dimension < lengths.length ? array.length : 0,
        (index, done) -> {
          HeapObject row =
              newArray(thread, requireNonNull(array.type.component), lengths[dimension]);
          Memory.Address address = new Memory.Address(array, index, IndexSet.EMPTY);
          thread.memory.store(
              address,
              Mode.PLAIN,
              row.id,
              IndexSet.EMPTY,
              () -> fillRows(row, lengths, dimension + 1, done));
        },
        then);
  }

  static HeapObject newArray(VmThread thread, VmClass type, int length) {
    if (length < 0) {
      throw new Raise(NegativeArraySizeException.class, Integer.toString(length));
    }
    return thread.memory.allocate(type, length);
  }

  private VmField linkedField(Frame frame) {
    if (frame.method.link(frame.current) instanceof VmField field) {
      return field;
    }
    FieldInsnNode instruction = (FieldInsnNode) frame.code.instructions[frame.current];
    VmField field = vm.classes.named(instruction.owner).field(instruction.name);
    if (field.unset() && field.constant() == null) {
      throw new UnsupportedException(frame.method + ", which needs the JVM's own " + field);
    }
    return frame.method.link(frame.current, field);
  }

  private VmClass linkedClass(Frame frame) {
    if (frame.method.link(frame.current) instanceof VmClass type) {
      return type;
    }
    AbstractInsnNode instruction = frame.code.instructions[frame.current];
    VmClass type;
    if (instruction instanceof TypeInsnNode named) {
      type = vm.classes.named(named.desc);
      type = named.getOpcode() == ANEWARRAY ? vm.classes.arrayOf(type) : type;
    } else if (instruction instanceof MultiANewArrayInsnNode array) {
      type = vm.classes.named(array.desc);
    } else {
      type =
          vm.classes.named(
              "[" + ARRAY_TYPES.charAt(frame.code.operands[frame.current] - T_BOOLEAN));
    }
    return frame.method.link(frame.current, type);
  }
}
