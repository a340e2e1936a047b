package dev.fenceline.sim.jvm.memory;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Layout;
import dev.fenceline.sim.jvm.heap.Names;
import dev.fenceline.sim.jvm.heap.Values;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** A shared field, array element or monitor. */
public final class SlotLocation extends Location {
  enum Part {
    WHOLE,
    LOW,
    HIGH;

    long of(long value) {
      return this == WHOLE ? value : this == LOW ? (int) value : value >> Integer.SIZE;
    }
  }

  public final HeapObject object;
  private final int slot;

  /** How many elements of an array it covers. */
  final int span;

  /** Present if this is the low half of a value that tears. */
  final @Nullable SlotLocation highHalf;

  private final Names names;
  private final Part part;
  private final long address;
  private final boolean isFinal;

  SlotLocation(
      int id,
      Names names,
      @Nullable Layout layout,
      HeapObject object,
      int slot,
      int span,
      Part part,
      @Nullable SlotLocation highHalf) {
    super(
        id,
        "",
        span == 1 ? part.of(object.initial(slot)) : Bits.join(object, slot, span, object::initial));
    VmField field = object.field(slot);
    this.isFinal = field != null && field.isFinal() && !field.isStatic();
    this.span = span;
    this.names = names;
    this.address = layout == null ? super.address() : layout.addressOf(object, slot);
    this.object = object;
    this.slot = slot;
    this.part = part;
    this.highHalf = highHalf;
  }

  @Override
  public long address() {
    return address;
  }

  long partOf(long value) {
    return part.of(value);
  }

  @Override
  public boolean isFinal() {
    return isFinal;
  }

  @Override
  public boolean holdsReferences() {
    return Values.isReference(object.typeOf(slot));
  }

  /** Whether Java lets a plain access to it be made in halves, though it is not here. */
  public boolean mightTear() {
    return part == Part.WHOLE && object.typeOf(slot).getSize() == 2;
  }

  /** Returns an assumption about this field of all objects from the same allocation site. */
  public Assumption assuming(Speculation shortcut) {
    return Sharing.about(shortcut, object, slot);
  }

  @Override
  public boolean isHidden() {
    VmField field = object.field(slot);
    return object.hidden || slot >= object.length || (field != null && field.hidden());
  }

  @Override
  public boolean isWakeUp() {
    VmField field = object.field(slot);
    return field != null
        && field.hidden()
        && (field.name().equals("interrupted") || field.name().equals("permit"));
  }

  public boolean isMonitor() {
    return slot == object.monitorSlot();
  }

  private boolean isGate() {
    VmField field = object.field(slot);
    return field != null && field.hidden() && field.name().equals(LockWord.FIELD);
  }

  @Override
  public String synchronizer() {
    return isGate() ? names.of(object).substring(names.of(object).indexOf('@')) : "";
  }

  /**
   * Returns what a thread waits for if it keeps reading this value here, or nothing if that is
   * plain to see.
   */
  public String awaited(long value) {
    VmField field = object.field(slot);
    if (isMonitor()) {
      return "the monitor of " + names.of(object);
    } else if (isGate()) {
      int owner = value == 0 ? 0 : names.payloadOf(value, LockWord.class).owner();
      return owner == 0
          ? "a release of synchronizer" + synchronizer()
          : "lock"
              + synchronizer()
              + ", which "
              + names.of(owner, Type.getType(Thread.class))
              + " holds";
    }
    return switch (field != null && isHidden() ? field.name() : "") {
      case "ended" -> names.of(object) + " to end";
      case "notified" -> "a notify or a signal";
      case "permit" -> "an unpark";
      case "state" -> "another thread to initialise " + object.payload;
      default -> "";
    };
  }

  /** Whether this value means that whoever stored it holds a monitor or a lock. */
  public boolean isHeldIf(long value) {
    return value != 0
        && (isMonitor()
            || (isGate() && names.payloadOf(value, LockWord.class).isHeldByItsWriter()));
  }

  /** Names the field or the kind of array, for all objects alike. */
  public String declaration() {
    VmField field = object.field(slot);
    return field == null
        ? "an element of " + object.type.simpleName()
        : field.owner().simpleName() + "." + field.name();
  }

  @Override
  public @Nullable String tell(boolean stores, long value) {
    if (slot == object.monitorSlot()) {
      return (!stores ? "wait for " : value == 0 ? "unlock " : "lock ") + names.of(object);
    }
    VmField field = object.field(slot);
    if (!isHidden()) {
      return null;
    }
    return switch (field == null || object.hidden ? "" : field.name()) {
      case "ended" -> stores || value == 0 ? "" : "join " + names.of(object);
      case "permit" ->
          !stores
              ? "park"
              : value == 0 ? "park, and take the permit" : "unpark " + names.of(object);
      case "interrupted" ->
          stores && value != 0
              ? "interrupt " + names.of(object)
              : value != 0 || stores ? "see the interrupt" : "";
      case "notified" ->
          stores
              ? (value == 0 ? "" : "notify " + names.of(object))
              : value == 0 ? "wait" : "wake from wait";
      case "referent", "state" -> null;
      default -> "";
    };
  }

  @Override
  public String show(long value) {
    return span > 1
        ? Long.toString(value)
        : names.of(value, part == Part.WHOLE ? object.typeOf(slot) : Type.INT_TYPE);
  }

  @Override
  public String toString() {
    VmField field = object.field(slot);
    String half = part == Part.WHOLE ? "" : part == Part.LOW ? " (low half)" : " (high half)";
    if (isGate()) {
      return "synchronizer" + synchronizer();
    } else if (field == null) {
      return names.of(object)
          + (slot < object.length
              ? "[" + slot + (span == 1 ? "" : ".." + (slot + span - 1)) + "]"
              : "'s monitor")
          + half;
    }
    return names.of(object, slot) + half;
  }
}
