package dev.fenceline.sim.jvm.heap;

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
public final class HeapObject {
  private static final int EXTRA_SLOTS = 2;

  public final int id;
  public final VmClass type;

  /** The class's static fields, if this object holds those, and otherwise its instance fields. */
  public final List<VmField> fields;

  /** Of fields or elements. */
  public final int length;

  public final Birth birth;

  /** The slots as setup left them. Null for an object that a thread made, which starts as zeros. */
  long @Nullable [] initial;

  /** Counts only the objects that a private heap has held, and is negative for the rest. */
  int privateNumber = -1;

  /** What a string, a class, a handle or the like stands for. */
  public @Nullable Object payload;

  long address;
  public boolean nameless;
  public boolean hidden;

  /** Why the program may hold this stand-in for an object of the real JVM, but not look into it. */
  public @Nullable String refusal;

  /**
   * Who allocated an object, and where.
   *
   * @param thread negative for setup
   * @param initializer the class whose hoisted initialiser it was, if any
   */
  public record Birth(int thread, @Nullable VmClass initializer, int site, int identityHash) {}

  HeapObject(int id, VmClass type, List<VmField> fields, int length, Birth birth) {
    this.id = id;
    this.type = type;
    this.fields = fields;
    this.length = length;
    this.birth = birth;
    this.initial = birth.thread < 0 ? new long[slots()] : null;
  }

  public int slots() {
    return length + EXTRA_SLOTS;
  }

  public int monitorSlot() {
    return length;
  }

  public int waitSetSlot() {
    return length + 1;
  }

  public long initial(int slot) {
    return initial == null ? 0 : initial[slot];
  }

  public void initialize(int slot, long value) {
    requireNonNull(initial)[slot] = value;
  }

  /** Returns null for an array element or one of the extra slots. */
  public @Nullable VmField field(int slot) {
    return slot < fields.size() ? fields.get(slot) : null;
  }

  public Type typeOf(int slot) {
    if (slot >= length) {
      return slot == monitorSlot() ? Type.BOOLEAN_TYPE : Type.getType(Object.class);
    }
    return type.component == null ? fields.get(slot).type() : type.component.type;
  }

  public boolean isInstanceOf(VmClass other) {
    if (type.isSubtypeOf(other)) {
      return true;
    }
    requireReal();
    return false;
  }

  public void requireReal() {
    if (refusal != null) {
      throw new UnsupportedException(refusal);
    }
  }

  public <T> T payload(Class<T> kind) {
    if (!kind.isInstance(payload)) {
      throw new UnsupportedException("a " + type + " that the simulator did not create");
    }
    return kind.cast(payload);
  }
}
