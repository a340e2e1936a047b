package dev.fenceline.sim.jvm.heap;

import dev.fenceline.sim.jvm.classes.VmClass;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Type;

/** Names objects for one trace: each class's are numbered in the order in which they come up. */
public final class Names {
  private static final int LONGEST_STRING = 20;

  private final Heap heap;
  private final Map<HeapObject, String> given = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  public Names(Heap heap) {
    this.heap = heap;
  }

  public void reset() {
    given.clear();
    counts.clear();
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
    }
    String type = object.type.simpleName();
    return given.computeIfAbsent(
        object, unused -> type + "@" + counts.merge(type, 1, Integer::sum));
  }
}
