package dev.fenceline.sim.jvm.heap;

import dev.fenceline.sim.jvm.classes.Hashes;
import dev.fenceline.sim.jvm.classes.VmClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives what a thread makes the same identity in each execution. An object is known by the stack
 * that made it, and by how many that stack had made before. So a detour earlier in the thread
 * renames nothing, and executions share most of their objects, locations and steps.
 */
public final class Births {
  private final Heap heap;
  private final Map<Origin, List<HeapObject>> litters = new HashMap<>();

  /**
   * Who makes an object, and where.
   *
   * @param lineage identifies the thread in the same way in every run
   * @param stack a hash of all its frames
   * @param site a hash of the innermost few
   */
  public record Origin(int thread, long lineage, long stack, int site, VmClass type, int length) {
    // Written out, since a record's own are slow until they are compiled.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Origin origin
          && stack == origin.stack
          && thread == origin.thread
          && lineage == origin.lineage
          && site == origin.site
          && type == origin.type
          && length == origin.length;
    }

    @Override
    public int hashCode() {
      return (int) Hashes.mix(stack + lineage, length);
    }
  }

  public Births(Heap heap) {
    this.heap = heap;
  }

  /** Returns the first object of this origin that the run has not made yet, which it then has. */
  public HeapObject next(Origin origin, PrivateHeap run) {
    List<HeapObject> litter = litters.computeIfAbsent(origin, unused -> new ArrayList<>(1));
    int ordinal = countMade(litter, run);
    if (ordinal == litter.size()) {
      long name = Hashes.mix(Hashes.mix(origin.lineage, origin.stack), origin.type.name.hashCode());
      int hash = (int) (Hashes.mix(Hashes.mix(name, origin.length), ordinal) >>> 33);
      litter.add(
          heap.allocate(
              origin.type,
              origin.length,
              new HeapObject.Birth(origin.thread, null, origin.site, hash)));
    }
    HeapObject object = litter.get(ordinal);
    run.noteMade(object);
    return object;
  }

  /** A run has always made the first so many. */
  private static int countMade(List<HeapObject> litter, PrivateHeap run) {
    int low = 0;
    for (int high = litter.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (run.hasMade(litter.get(middle))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
