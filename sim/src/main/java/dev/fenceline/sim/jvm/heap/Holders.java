package dev.fenceline.sim.jvm.heap;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongBiFunction;

/**
 * Finds a slot that holds each object: on the shortest way from the test's own object or from a
 * static field of the program's, and failing that, any.
 */
final class Holders {
  private final Heap heap;
  private final ToLongBiFunction<HeapObject, Integer> contents;
  private final Map<HeapObject, PrivateHeap.Slot> holders = new HashMap<>();
  private final Set<HeapObject> seen = new HashSet<>();

  private Holders(Heap heap, ToLongBiFunction<HeapObject, Integer> contents) {
    this.heap = heap;
    this.contents = contents;
  }

  static Map<HeapObject, PrivateHeap.Slot> in(
      Heap heap, ToLongBiFunction<HeapObject, Integer> contents) {
    Holders search = new Holders(heap, contents);
    List<HeapObject> all = List.copyOf(heap.objects());
    search.spreadFrom(all.stream().filter(Holders::isRoot).toList());
    all.stream()
        .filter(object -> object.type.component == null)
        .forEach(object -> search.spreadFrom(List.of(object)));
    return search.holders;
  }

  private static boolean isRoot(HeapObject object) {
    return object.nameless
        || (object.type.isUserClass()
            && !object.fields.isEmpty()
            && object.fields.get(0).isStatic());
  }

  private void spreadFrom(List<HeapObject> roots) {
    Deque<HeapObject> queue = new ArrayDeque<>(roots);
    queue.removeIf(root -> !seen.add(root));
    while (!queue.isEmpty()) {
      HeapObject holder = queue.remove();
      for (int slot = 0; slot < holder.length; slot++) {
        long reference =
            Values.isReference(holder.typeOf(slot)) ? contents.applyAsLong(holder, slot) : 0;
        if (reference != 0 && seen.add(heap.get(reference))) {
          holders.put(heap.get(reference), new PrivateHeap.Slot(holder, slot));
          queue.add(heap.get(reference));
        }
      }
    }
  }
}
