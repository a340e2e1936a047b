package dev.fenceline.sim.jvm.interpreter;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Values;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * A slot of an object, and the loads that its address was computed from.
 *
 * @param wide the type of an access that covers this element of an array and some after it
 */
public record Address(HeapObject object, int slot, IndexSet taint, @Nullable Type wide) {
  public Address(HeapObject object, int slot, IndexSet taint) {
    this(object, slot, taint, null);
  }

  public Type type() {
    return wide == null ? object.typeOf(slot) : wide;
  }

  /** Returns how many slots it covers. */
  public int span() {
    return wide == null ? 1 : Values.bytes(wide) / Values.bytes(object.typeOf(slot));
  }
}
