package dev.fenceline.sim.jvm.heap;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.jvm.classes.Hashes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one run of one thread has stored with no event, over the state that the setup left. */
public final class PrivateHeap {
  private final Map<HeapObject, Version> versions;

  /** Marks the versions that no copy shares, and that may therefore be changed in place. */
  private Object mark = new Object();

  private long hash;

  /** One slot of one object. */
  public record Slot(HeapObject object, int number) {}

  private static final class Version {
    final Object mark;
    final long[] values;
    final IndexSet[] taints;

    Version(Object mark, long[] values, IndexSet[] taints) {
      this.mark = mark;
      this.values = values;
      this.taints = taints;
    }
  }

  public PrivateHeap() {
    this(new HashMap<>(), 0);
  }

  private PrivateHeap(Map<HeapObject, Version> versions, long hash) {
    this.versions = versions;
    this.hash = hash;
  }

  public PrivateHeap copy() {
    mark = new Object();
    return new PrivateHeap(new HashMap<>(versions), hash);
  }

  public long value(HeapObject object, int slot) {
    Version version = versions.get(object);
    return version == null ? object.initial(slot) : version.values[slot];
  }

  public IndexSet taint(HeapObject object, int slot) {
    Version version = versions.get(object);
    return version == null ? IndexSet.EMPTY : version.taints[slot];
  }

  public void write(HeapObject object, int slot, long value, IndexSet taint) {
    Version version = versions.get(object);
    if (version == null || version.mark != mark) {
      version =
          version == null
              ? initial(object)
              : new Version(mark, version.values.clone(), version.taints.clone());
      versions.put(object, version);
    }
    long place = (long) object.id << Integer.SIZE | slot;
    hash ^= Hashes.mix(place, version.values[slot]) ^ Hashes.mix(place, value);
    version.values[slot] = value;
    version.taints[slot] = taint;
  }

  private Version initial(HeapObject object) {
    long[] values = object.initial == null ? new long[object.slots()] : object.initial.clone();
    IndexSet[] taints = new IndexSet[values.length];
    Arrays.fill(taints, IndexSet.EMPTY);
    return new Version(mark, values, taints);
  }

  /** Returns a hash of all the values that differ from the setup's. */
  public long hash() {
    return hash;
  }

  /** Returns the slots whose value or taint is not the same in a heap with a common ancestor. */
  public Stream<Slot> differencesFrom(PrivateHeap other) {
    return Stream.concat(versions.keySet().stream(), other.versions.keySet().stream())
        .filter(object -> versions.get(object) != other.versions.get(object))
        .flatMap(
            object ->
                IntStream.range(0, object.slots())
                    .filter(
                        slot ->
                            value(object, slot) != other.value(object, slot)
                                || !taint(object, slot).equals(other.taint(object, slot)))
                    .mapToObj(slot -> new Slot(object, slot)));
  }
}
