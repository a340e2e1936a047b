package dev.fenceline.sim.jvm.heap;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Every object of every execution so far. There are few, because executions reuse identities. */
public final class Heap {
  public static final int MAX_ARRAY_LENGTH = 1 << 22;

  private final ClassTable classes;
  private final List<HeapObject> objects = new ArrayList<>();
  private final List<HeapObject> privateObjects = new ArrayList<>();
  private final Map<Constant, HeapObject> constants = new HashMap<>();

  private @Nullable HeapObject[] statics = {};
  private @Nullable Layout layout;

  private record Constant(VmClass type, Object payload) {}

  public Heap(ClassTable classes) {
    this.classes = classes;
  }

  /** Returns null unless objects have addresses. */
  public @Nullable Layout layout() {
    return layout;
  }

  /** Gives every object an address, now and as it is allocated. */
  public void layOut() {
    Layout chosen = new Layout();
    layout = chosen;
    List.copyOf(objects).forEach(chosen::place);
  }

  List<HeapObject> objects() {
    return objects;
  }

  /** Returns the objects that some private heap has held. */
  List<HeapObject> privateObjects() {
    return privateObjects;
  }

  int privateNumberOf(HeapObject object) {
    if (object.privateNumber < 0) {
      object.privateNumber = privateObjects.size();
      privateObjects.add(object);
    }
    return object.privateNumber;
  }

  /** Returns the object for a reference that is not null. */
  public HeapObject get(long reference) {
    return objects.get((int) reference - 1);
  }

  /** Returns the array of bytes that stands for the memory at an address outside the heap. */
  public HeapObject blockAt(long address) {
    long id = address >>> Integer.SIZE;
    if (id < 1 || id > objects.size() || get(id).type != classes.of(byte[].class)) {
      throw new UnsupportedException("the address " + address + ", which was never allocated");
    }
    return get(id);
  }

  /** Returns a new object. A thread that is not alone goes through {@link Births}. */
  public HeapObject allocate(VmClass type, int arrayLength, HeapObject.Birth birth) {
    if (arrayLength > MAX_ARRAY_LENGTH) {
      throw new UnsupportedException("an array of more than " + MAX_ARRAY_LENGTH + " elements");
    }
    int length = type.component == null ? type.instanceFields.size() : arrayLength;
    return add(type, type.instanceFields, length, birth);
  }

  public HeapObject statics(VmClass owner) {
    if (owner.id >= statics.length) {
      statics = Arrays.copyOf(statics, 2 * owner.id + 1);
    }
    HeapObject known = statics[owner.id];
    return known == null ? resetStatics(owner) : known;
  }

  /** Gives a class the static fields that it has before its initialiser runs. */
  @CanIgnoreReturnValue
  public HeapObject resetStatics(VmClass owner) {
    int hash = owner.name.hashCode();
    HeapObject.Birth birth = new HeapObject.Birth(-1, owner, hash, hash);
    HeapObject fresh = add(owner, owner.staticFields, owner.staticFields.size(), birth);
    for (VmField field : owner.staticFields) {
      if (field.constant() != null) {
        fresh.initialize(field.slot(), valueOf(field.constant()));
      }
    }
    statics[owner.id] = fresh;
    return fresh;
  }

  private HeapObject add(VmClass type, List<VmField> fields, int length, HeapObject.Birth birth) {
    HeapObject object = new HeapObject(objects.size() + 1, type, fields, length, birth);
    objects.add(object);
    if (layout != null) {
      layout.place(object);
    }
    return object;
  }

  /**
   * Returns the one object of a class that stands for {@code payload}, filling it in if it is new.
   */
  public HeapObject constant(Class<?> type, Object payload, Consumer<HeapObject> fill) {
    return constant(classes.of(type), payload, fill);
  }

  public HeapObject constant(VmClass type, Object payload, Consumer<HeapObject> fill) {
    Constant key = new Constant(type, payload);
    HeapObject object = constants.get(key);
    if (object == null) {
      object = allocate(key.type, 0, constantBirth(payload.toString().hashCode()));
      object.payload = payload;
      fill.accept(object); // which may throw, for a class that is missing
      constants.put(key, object);
    }
    return object;
  }

  public HeapObject constant(Class<?> type, Object payload) {
    return constant(type, payload, unused -> {});
  }

  public HeapObject constantArray(Class<?> type, long... elements) {
    HeapObject array = allocate(classes.of(type), elements.length, constantBirth(elements.length));
    System.arraycopy(elements, 0, requireNonNull(array.initial), 0, elements.length);
    return array;
  }

  public HeapObject strings(Stream<String> texts) {
    return constantArray(String[].class, texts.mapToLong(text -> string(text).id).toArray());
  }

  /** Returns the one array that stands for {@code key}, making it if it is new and can be made. */
  public @Nullable HeapObject array(
      Class<?> type, Object key, Supplier<@Nullable HeapObject> make) {
    Constant constant = new Constant(classes.of(type), key);
    HeapObject array = constants.get(constant);
    if (array == null) {
      array = make.get(); // not inside the map's own method, as it may add constants
      if (array != null) {
        constants.put(constant, array);
      }
    }
    return array;
  }

  /** Returns the one array with a file's content, or null if there is no such file. */
  public @Nullable HeapObject bytes(Object file, Supplier<byte @Nullable []> read) {
    return array(
        byte[].class,
        file,
        () -> {
          byte[] bytes = read.get();
          return bytes == null ? null : bytes(bytes);
        });
  }

  public HeapObject bytes(byte[] bytes) {
    return constantArray(
        byte[].class, IntStream.range(0, bytes.length).mapToLong(i -> bytes[i]).toArray());
  }

  private static HeapObject.Birth constantBirth(int hash) {
    return new HeapObject.Birth(-1, null, 0, hash & Integer.MAX_VALUE);
  }

  public HeapObject mirror(VmClass type) {
    return constant(
        Class.class,
        type,
        mirror ->
            set(mirror, "componentType", type.component == null ? 0 : mirror(type.component).id));
  }

  public HeapObject string(String text) {
    return constant(
        String.class,
        text,
        string -> {
          boolean latin1 = text.chars().allMatch(c -> c <= 0xFF);
          LongStream bytes =
              text.chars()
                  .flatMap(c -> latin1 ? IntStream.of(c) : IntStream.of(c, c >> 8))
                  .mapToLong(b -> (byte) b);
          set(string, "value", constantArray(byte[].class, bytes.toArray()).id);
          set(string, "coder", latin1 ? 0 : 1);
        });
  }

  public static void set(HeapObject constant, String field, long value) {
    constant.initialize(constant.type.field(field).slot(), value);
  }

  /** Returns the value of an entry in a constant pool. */
  public long valueOf(Object constant) {
    if (constant instanceof Float number) {
      return Float.floatToRawIntBits(number);
    } else if (constant instanceof Double number) {
      return Double.doubleToRawLongBits(number);
    } else if (constant instanceof Number number) {
      return number.longValue();
    } else if (constant instanceof String text) {
      return string(text).id;
    } else if (constant instanceof Type type && type.getSort() != Type.METHOD) {
      return mirror(classes.of(type)).id;
    }
    throw new UnsupportedException("the constant " + constant);
  }
}
