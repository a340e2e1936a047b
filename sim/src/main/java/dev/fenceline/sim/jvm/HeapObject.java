package dev.fenceline.sim.jvm;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * An object's identity, which is the same in every execution. A reference is its {@link #id}. It
 * has a slot for each field or element, and then one for its monitor and one for its wait set.
 */
final class HeapObject {
  private static final int EXTRA_SLOTS = 2;

  final int id;
  final VmClass type;

  /** The class's static fields, if this object holds those, and otherwise its instance fields. */
  final List<VmField> fields;

  /** Of fields or elements. */
  final int length;

  final Birth birth;

  /** The slots as setup left them. Null for an object that a thread made, which starts as zeros. */
  long @Nullable [] initial;

  /** What a string, a class, a handle or the like stands for. */
  @Nullable Object payload;

  Sharing.@Nullable Usage usage;
  long address;
  boolean nameless;
  boolean hidden;
  boolean readByInitializer;
  boolean writtenByThreads;

  /**
   * Who allocated an object, and where.
   *
   * @param thread negative for setup
   * @param initializer the class whose hoisted initialiser it was, if any
   * @param ordinal counts the allocator's objects
   */
  record Birth(
      int thread, @Nullable VmClass initializer, int ordinal, int site, int identityHash) {}

  HeapObject(int id, VmClass type, List<VmField> fields, int length, Birth birth) {
    this.id = id;
    this.type = type;
    this.fields = fields;
    this.length = length;
    this.birth = birth;
    this.initial = birth.thread < 0 ? new long[slots()] : null;
  }

  int slots() {
    return length + EXTRA_SLOTS;
  }

  int monitorSlot() {
    return length;
  }

  int waitSetSlot() {
    return length + 1;
  }

  long initial(int slot) {
    return initial == null ? 0 : initial[slot];
  }

  void initialize(int slot, long value) {
    requireNonNull(initial)[slot] = value;
  }

  /** Returns null for an array element or one of the extra slots. */
  @Nullable VmField field(int slot) {
    return slot < fields.size() ? fields.get(slot) : null;
  }

  Type typeOf(int slot) {
    if (slot >= length) {
      return slot == monitorSlot() ? Type.BOOLEAN_TYPE : Type.getType(Object.class);
    }
    return type.component == null ? fields.get(slot).type() : type.component.type;
  }

  <T> T payload(Class<T> kind) {
    if (!kind.isInstance(payload)) {
      throw new UnsupportedException("a " + type + " that the simulator did not create");
    }
    return kind.cast(payload);
  }
}
