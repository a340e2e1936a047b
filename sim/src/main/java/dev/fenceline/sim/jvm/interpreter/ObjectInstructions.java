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
import dev.fenceline.sim.jvm.heap.PrivateHeap;
import dev.fenceline.sim.jvm.heap.Values;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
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
  private final Map<VmField, Field> fields = new IdentityHashMap<>();

  /**
   * All that an instruction needs to know of a field.
   *
   * @param holder the class, if the field is static
   */
  private record Field(@Nullable VmClass holder, int slot, Type type, int size, Mode mode) {
    static Field of(VmField field) {
      return new Field(
          field.isStatic() ? field.owner() : null,
          field.slot(),
          field.type(),
          field.type().getSize(),
          field.isVolatile() ? Mode.VOLATILE : Mode.PLAIN);
    }
  }

  ObjectInstructions(ClassTable classes, Heap heap, World world) {
    this.classes = classes;
    this.heap = heap;
    this.world = world;
  }

  void execute(VmThread thread, Frame frame, int opcode) {
    switch (opcode) {
      case GETFIELD, GETSTATIC, PUTFIELD, PUTSTATIC ->
          accessField(thread, frame, opcode == PUTFIELD || opcode == PUTSTATIC);
      case IALOAD, FALOAD, AALOAD, BALOAD, CALOAD, SALOAD -> accessElement(thread, frame, false, 1);
      case LALOAD, DALOAD -> accessElement(thread, frame, false, 2);
      case IASTORE, FASTORE, AASTORE, BASTORE, CASTORE, SASTORE ->
          accessElement(thread, frame, true, 1);
      case LASTORE, DASTORE -> accessElement(thread, frame, true, 2);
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
              ((MultiANewArrayInsnNode) frame.code().instructions[frame.current]).dims);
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
    Field field = linkedField(frame);
    if (field.holder != null && !world.isReady(thread, field.holder)) {
      return;
    }
    long value = stores ? frame.pop(field.size) : 0;
    IndexSet taint = frame.poppedTaint();
    HeapObject object =
        field.holder == null ? popObject(thread, frame) : heap.statics(field.holder);
    IndexSet way = field.holder == null ? frame.poppedTaint() : IndexSet.EMPTY;
    if (stores) {
      store(thread, object, field.slot, way, field.mode, Values.narrow(value, field.type), taint);
    } else {
      load(thread, object, field.slot, way, field.mode, field.size);
    }
  }

  /** {@code way} is the taint of the address. */
  private void load(
      VmThread thread, HeapObject object, int slot, IndexSet way, Mode mode, int size) {
    Frame frame = thread.frame();
    if (mode == Mode.PLAIN && world.loadsPrivately(thread, object, slot)) {
      PrivateHeap own = thread.own();
      frame.push(own.value(object, slot), own.taint(object, slot).union(way), size);
    } else {
      world.load(
          thread,
          new Address(object, slot, way),
          mode,
          (value, taint) -> frame.push(value, taint, size));
    }
  }

  private void store(
      VmThread thread,
      HeapObject object,
      int slot,
      IndexSet way,
      Mode mode,
      long value,
      IndexSet taint) {
    if (mode != Mode.PLAIN || !world.storePrivately(thread, object, slot, value, taint)) {
      world.store(thread, new Address(object, slot, way), mode, value, taint, () -> {});
    }
  }

  private void accessElement(VmThread thread, Frame frame, boolean stores, int size) {
    long value = stores ? frame.pop(size) : 0;
    IndexSet taint = frame.poppedTaint();
    int index = (int) frame.pop(1);
    IndexSet indexTaint = frame.poppedTaint();
    HeapObject array = popObject(thread, frame);
    IndexSet way = indexTaint.union(frame.poppedTaint());
    checkIndex(thread, array, index, way);
    if (stores) {
      checkElement(heap, thread, array, value, taint);
      store(thread, array, index, way, Mode.PLAIN, Values.narrow(value, array.typeOf(0)), taint);
    } else {
      load(thread, array, index, way, Mode.PLAIN, size);
    }
  }

  public static Address element(VmThread thread, HeapObject array, int index, IndexSet taint) {
    checkIndex(thread, array, index, taint);
    return new Address(array, index, taint);
  }

  private static void checkIndex(VmThread thread, HeapObject array, int index, IndexSet taint) {
    thread.decidedBy(taint);
    if (index < 0 || index >= array.length) {
      throw new Raise(
          ArrayIndexOutOfBoundsException.class,
          "Index " + index + " out of bounds for length " + array.length);
    }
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

  private Field linkedField(Frame frame) {
    return frame.method.link(frame.current) instanceof Field field ? field : linkField(frame);
  }

  private Field linkField(Frame frame) {
    FieldInsnNode instruction = (FieldInsnNode) frame.code().instructions[frame.current];
    VmField field = classes.named(instruction.owner).field(instruction.name);
    if (field.unset() && field.constant() == null) {
      throw new UnsupportedException(frame.method + ", which needs the JVM's own " + field);
    }
    return frame.method.link(frame.current, fields.computeIfAbsent(field, Field::of));
  }

  private VmClass linkedClass(Frame frame) {
    return frame.method.link(frame.current) instanceof VmClass type ? type : linkClass(frame);
  }

  private VmClass linkClass(Frame frame) {
    AbstractInsnNode instruction = frame.code().instructions[frame.current];
    VmClass type;
    if (instruction instanceof TypeInsnNode named) {
      type = classes.named(named.desc);
      type = named.getOpcode() == ANEWARRAY ? classes.arrayOf(type) : type;
    } else if (instruction instanceof MultiANewArrayInsnNode array) {
      type = classes.named(array.desc);
    } else {
      type =
          classes.named("[" + ARRAY_TYPES.charAt(frame.code().operand(frame.current) - T_BOOLEAN));
    }
    return frame.method.link(frame.current, type);
  }
}
