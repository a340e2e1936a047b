package dev.fenceline.sim.jvm.heap;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongBiFunction;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** Names objects for one trace: each class's are numbered in the order in which they come up. */
public final class Names {
  private static final int LONGEST_STRING = 20;

  private static final int LONGEST_PATH = 6;

  private final Heap heap;
  private final Map<HeapObject, String> given = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  private Map<HeapObject, PrivateHeap.Slot> holders = Map.of();

  public Names(Heap heap) {
    this.heap = heap;
  }

  public void reset() {
    given.clear();
    counts.clear();
    holders = Map.of();
  }

  /** Names each object by the way to it, such as {@code table.cells[2]}, where that is short. */
  public void followHolders(ToLongBiFunction<HeapObject, Integer> contents) {
    holders = Holders.in(heap, contents);
  }

  /** Names a field or an element. */
  public String of(HeapObject object, int slot) {
    VmField field = object.field(slot);
    if (field == null) {
      return of(object) + "[" + slot + "]";
    }
    return (field.isStatic()
            ? field.owner().simpleName() + "."
            : object.nameless ? "" : of(object) + ".")
        + field.name();
  }

  /** An array's number would say nothing, so the way to one may be of any length. */
  private boolean isNamedByHolder(HeapObject object) {
    long length =
        Stream.iterate(holders.get(object), Objects::nonNull, slot -> holders.get(slot.object()))
            .limit(LONGEST_PATH + 1)
            .count();
    return length > 0
        && !given.containsKey(object)
        && (length <= LONGEST_PATH || isArrayInAField(object));
  }

  private boolean isArrayInAField(HeapObject object) {
    return object.type.component != null
        && requireNonNull(holders.get(object)).object().type.component == null;
  }

  public void give(HeapObject object, String name) {
    given.put(object, name);
  }

  public <T> T payloadOf(long reference, Class<T> kind) {
    return heap.get(reference).payload(kind);
  }

  public String of(long value, Type type) {
    if (!Values.isReference(type)) {
      return Values.box(value, type).toString();
    }
    return value == 0 ? "null" : of(heap.get(value));
  }

  public String of(HeapObject object) {
    if (object.payload instanceof String text && object.type.name.equals("java/lang/String")) {
      return '"'
          + (text.length() > LONGEST_STRING ? text.substring(0, LONGEST_STRING) + "..." : text)
          + '"';
    } else if (object.payload instanceof VmClass type
        && object.type.name.equals("java/lang/Class")) {
      return type.simpleName() + ".class";
    } else if (object.type.name.equals("java/lang/Integer") && object.initial != null) {
      return Long.toString(object.initial(0));
    } else if (isNamedByHolder(object)) {
      PrivateHeap.Slot holder = requireNonNull(holders.get(object));
      return of(holder.object(), holder.number());
    }
    String type = object.type.simpleName();
    return given.computeIfAbsent(
        object, unused -> type + "@" + counts.merge(type, 1, Integer::sum));
  }
}
