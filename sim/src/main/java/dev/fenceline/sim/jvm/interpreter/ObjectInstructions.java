package dev.fenceline.sim.jvm.interpreter;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.classes.Instructions;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.PrivateHeap;
import dev.fenceline.sim.jvm.heap.Values;
import org.objectweb.asm.Type;

/** The instructions that create objects and look into them. */
public final class ObjectInstructions {
  private final Heap heap;
  private final Linker linker;
  private final World world;

  ObjectInstructions(Heap heap, Linker linker, World world) {
    this.heap = heap;
    this.linker = linker;
    this.world = world;
  }

  void newObject(VmThread thread, Frame frame, long instruction) {
    VmClass type = linker.type(instruction);
    if (world.isReady(thread, type)) {
      frame.push(world.allocate(thread, type, 0).id);
    }
  }

  void checkCast(VmThread thread, Frame frame, long instruction) {
    thread.decidedBy(frame.taints[frame.top - 1]);
    if (frame.values[frame.top - 1] != 0) {
      cast(heap.get(frame.values[frame.top - 1]), linker.type(instruction));
    }
  }

  void instanceOf(Frame frame, long instruction) {
    long reference = frame.pop(1);
    boolean is = reference != 0 && heap.get(reference).isInstanceOf(linker.type(instruction));
    frame.push(Values.of(is), frame.poppedTaint(), 1);
  }

  public static void cast(HeapObject object, VmClass type) {
    if (!object.isInstanceOf(type)) {
      throw new Raise(
          ClassCastException.class, "class " + object.type + " cannot be cast to class " + type);
    }
  }

  HeapObject popObject(VmThread thread, Frame frame) {
    return thread.dereference(heap, frame.pop(1), frame.poppedTaint());
  }

  void getField(VmThread thread, Frame frame, long instruction) {
    HeapObject object = popObject(thread, frame);
    int slot = Instructions.operand(instruction);
    load(thread, object, slot, frame.poppedTaint(), modeOf(instruction), sizeOf(instruction));
  }

  void putField(VmThread thread, Frame frame, long instruction) {
    long value = Values.narrow(frame.pop(sizeOf(instruction)), Linker.sortOfField(instruction));
    IndexSet taint = frame.poppedTaint();
    HeapObject object = popObject(thread, frame);
    int slot = Instructions.operand(instruction);
    store(thread, object, slot, frame.poppedTaint(), modeOf(instruction), value, taint);
  }

  void accessStatic(VmThread thread, Frame frame, long instruction, boolean stores) {
    VmField field = linker.staticField(instruction);
    if (!world.isReady(thread, field.owner())) {
      return;
    }
    HeapObject statics = heap.statics(field.owner());
    Mode mode = modeOf(instruction);
    if (stores) {
      long value = Values.narrow(frame.pop(sizeOf(instruction)), field.type());
      store(thread, statics, field.slot(), IndexSet.EMPTY, mode, value, frame.poppedTaint());
    } else {
      load(thread, statics, field.slot(), IndexSet.EMPTY, mode, sizeOf(instruction));
    }
  }

  private static Mode modeOf(long instruction) {
    return Linker.isVolatile(instruction) ? Mode.VOLATILE : Mode.PLAIN;
  }

  private static int sizeOf(long instruction) {
    int sort = Linker.sortOfField(instruction);
    return sort == Type.LONG || sort == Type.DOUBLE ? 2 : 1;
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

  void accessElement(VmThread thread, Frame frame, boolean stores, int size) {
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

  void newArray(VmThread thread, Frame frame, long instruction) {
    int dimensions = Instructions.detail(instruction);
    int[] lengths = new int[dimensions];
    for (int i = dimensions - 1; i >= 0; i--) {
      lengths[i] = (int) frame.pop(1);
      thread.decidedBy(frame.poppedTaint());
    }
    for (int length : lengths) {
      requireLength(length); // even of a dimension that will have no arrays
    }
    HeapObject array = newArray(world, thread, linker.type(instruction), lengths[0]);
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
    requireLength(length);
    return world.allocate(thread, type, length);
  }

  private static void requireLength(int length) {
    if (length < 0) {
      throw new Raise(NegativeArraySizeException.class, Integer.toString(length));
    }
  }
}
