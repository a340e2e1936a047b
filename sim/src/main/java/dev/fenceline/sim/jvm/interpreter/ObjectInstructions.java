package dev.fenceline.sim.jvm.interpreter;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Values;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The instructions that create objects, look into them and lock them. */
public final class ObjectInstructions {
  private static final String ARRAY_TYPES = "ZCFDBSIJ";

  private final ClassTable classes;
  private final Heap heap;
  private final World world;

  ObjectInstructions(ClassTable classes, Heap heap, World world) {
    this.classes = classes;
    this.heap = heap;
    this.world = world;
  }

  void execute(VmThread thread, Frame frame, int opcode) {
    switch (opcode) {
      case GETFIELD, GETSTATIC, PUTFIELD, PUTSTATIC ->
          accessField(thread, frame, opcode == PUTFIELD || opcode == PUTSTATIC);
      case IALOAD, FALOAD, AALOAD, BALOAD, CALOAD, SALOAD ->
          load(thread, frame, element(thread, frame), Mode.PLAIN, 1);
      case LALOAD, DALOAD -> load(thread, frame, element(thread, frame), Mode.PLAIN, 2);
      case IASTORE, FASTORE, AASTORE, BASTORE, CASTORE, SASTORE -> storeElement(thread, frame, 1);
      case LASTORE, DASTORE -> storeElement(thread, frame, 2);
      case ARRAYLENGTH -> frame.push(popObject(thread, frame).length, frame.poppedTaint(), 1);
      case NEW -> {
        VmClass type = linkedClass(frame);
        if (world.isReady(thread, type)) {
          frame.push(world.allocate(thread, type, 0).id);
        }
      }
      case NEWARRAY, ANEWARRAY -> newArray(thread, frame, 1);
      case MULTIANEWARRAY ->
          newArray(
              thread,
              frame,
              ((MultiANewArrayInsnNode) frame.code.instructions[frame.current]).dims);
      case CHECKCAST -> {
        thread.decidedBy(frame.taints[frame.top - 1]);
        if (frame.values[frame.top - 1] != 0) {
          cast(heap.get(frame.values[frame.top - 1]), linkedClass(frame));
        }
      }
      case INSTANCEOF -> {
        long reference = frame.pop(1);
        boolean is = reference != 0 && heap.get(reference).isInstanceOf(linkedClass(frame));
        frame.push(Values.of(is), frame.poppedTaint(), 1);
      }
      case MONITORENTER -> world.enterMonitor(thread, popObject(thread, frame));
      case MONITOREXIT -> world.exitMonitor(thread, popObject(thread, frame));
      default -> throw new UnsupportedException("the instruction with opcode " + opcode);
    }
  }

  public static void cast(HeapObject object, VmClass type) {
    if (!object.isInstanceOf(type)) {
      throw new Raise(
          ClassCastException.class, "class " + object.type + " cannot be cast to class " + type);
    }
  }

  private HeapObject popObject(VmThread thread, Frame frame) {
    return thread.dereference(heap, frame.pop(1), frame.poppedTaint());
  }

  private void accessField(VmThread thread, Frame frame, boolean stores) {
    VmField field = linkedField(frame);
    if (field.isStatic() && !world.isReady(thread, field.owner())) {
      return;
    }
    int size = field.type().getSize();
    long value = stores ? frame.pop(size) : 0;
    IndexSet taint = frame.poppedTaint();
    Address address =
        field.isStatic()
            ? new Address(heap.statics(field.owner()), field.slot(), IndexSet.EMPTY)
            : new Address(popObject(thread, frame), field.slot(), frame.poppedTaint());
    Mode mode = field.isVolatile() ? Mode.VOLATILE : Mode.PLAIN;
    if (stores) {
      world.store(thread, address, mode, Values.narrow(value, field.type()), taint, () -> {});
    } else {
      load(thread, frame, address, mode, size);
    }
  }

  private void load(VmThread thread, Frame frame, Address address, Mode mode, int size) {
    world.load(thread, address, mode, (value, taint) -> frame.push(value, taint, size));
  }

  private Address element(VmThread thread, Frame frame) {
    int index = (int) frame.pop(1);
    IndexSet indexTaint = frame.poppedTaint();
    HeapObject array = popObject(thread, frame);
    return element(thread, array, index, indexTaint.union(frame.poppedTaint()));
  }

  public static Address element(VmThread thread, HeapObject array, int index, IndexSet taint) {
    thread.decidedBy(taint);
    if (index < 0 || index >= array.length) {
      throw new Raise(
          ArrayIndexOutOfBoundsException.class,
          "Index " + index + " out of bounds for length " + array.length);
    }
    return new Address(array, index, taint);
  }

  private void storeElement(VmThread thread, Frame frame, int size) {
    long value = frame.pop(size);
    IndexSet taint = frame.poppedTaint();
    Address address = element(thread, frame);
    checkElement(heap, thread, address.object(), value, taint);
    world.store(
        thread,
        address,
        Mode.PLAIN,
        Values.narrow(value, address.object().typeOf(0)),
        taint,
        () -> {});
  }

  public static void checkElement(
      Heap heap, VmThread thread, HeapObject array, long value, IndexSet taint) {
    VmClass component = requireNonNull(array.type.component);
    if (component.isPrimitive() || component.name.equals("java/lang/Object")) {
      return;
    }
    thread.decidedBy(taint);
    if (value != 0 && !heap.get(value).type.isSubtypeOf(component)) {
      throw new Raise(ArrayStoreException.class, heap.get(value).type.toString());
    }
  }

  private void newArray(VmThread thread, Frame frame, int dimensions) {
    int[] lengths = new int[dimensions];
    for (int i = dimensions - 1; i >= 0; i--) {
      lengths[i] = (int) frame.pop(1);
      thread.decidedBy(frame.poppedTaint());
    }
    HeapObject array = newArray(world, thread, linkedClass(frame), lengths[0]);
    frame.push(array.id);
    fillRows(thread, array, lengths, 1, () -> {});
  }

  private void fillRows(
      VmThread thread, HeapObject array, int[] lengths, int dimension, Runnable then) {
    Sequence.run(
        dimension < lengths.length ? array.length : 0,
        (index, done) -> {
          HeapObject row =
              newArray(world, thread, requireNonNull(array.type.component), lengths[dimension]);
          Address address = new Address(array, index, IndexSet.EMPTY);
          world.store(
              thread,
              address,
              Mode.PLAIN,
              row.id,
              IndexSet.EMPTY,
              () -> fillRows(thread, row, lengths, dimension + 1, done));
        },
        then);
  }

  public static HeapObject newArray(World world, VmThread thread, VmClass type, int length) {
    if (length < 0) {
      throw new Raise(NegativeArraySizeException.class, Integer.toString(length));
    }
    return world.allocate(thread, type, length);
  }

  private VmField linkedField(Frame frame) {
    if (frame.method.link(frame.current) instanceof VmField field) {
      return field;
    }
    FieldInsnNode instruction = (FieldInsnNode) frame.code.instructions[frame.current];
    VmField field = classes.named(instruction.owner).field(instruction.name);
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
      type = classes.named(named.desc);
      type = named.getOpcode() == ANEWARRAY ? classes.arrayOf(type) : type;
    } else if (instruction instanceof MultiANewArrayInsnNode array) {
      type = classes.named(array.desc);
    } else {
      type =
          classes.named("[" + ARRAY_TYPES.charAt(frame.code.operands[frame.current] - T_BOOLEAN));
    }
    return frame.method.link(frame.current, type);
  }
}
