package dev.fenceline.sim.jvm.memory;

import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.classes.Hashes;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Names;
import dev.fenceline.sim.jvm.heap.Values;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Restart;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decides which slots need events, for one search. A plain slot needs none while only one thread
 * touches it, or none writes it. The first access that shows otherwise, in whichever execution,
 * refutes that for this field of all objects from the same allocation site.
 */
final class Sharing {
  private static final int UNTOUCHED = 0;
  private static final int SEVERAL = -1;

  private final Heap heap;
  private final Names names;
  private final Shortcuts shortcuts;
  private @Nullable Usage[] byObject = {};
  private int locations;

  /** Who has touched each slot of one object. */
  private static final class Usage {
    /** A thread's number plus one, or a constant. */
    final int[] users;

    final boolean[] written;
    final boolean[] hasSoleWriter;
    final @Nullable SlotLocation[] locations;

    Usage(int slots) {
      this.users = new int[slots];
      this.written = new boolean[slots];
      this.hasSoleWriter = new boolean[slots];
      this.locations = new SlotLocation[slots];
    }
  }

  Sharing(Heap heap, Names names, Shortcuts shortcuts) {
    this.heap = heap;
    this.names = names;
    this.shortcuts = shortcuts;
  }

  int newLocationId() {
    return locations++;
  }

  /** Returns the slot's location, or null if the access needs no event. */
  @Nullable SlotLocation locate(
      HeapObject object, int slot, int thread, Mode mode, boolean writes) {
    Usage usage = usageOf(object);
    usage.written[slot] |= writes;
    if (usage.users[slot] == UNTOUCHED) {
      usage.users[slot] = thread + 1;
      usage.locations[slot] = isPrivate(object, slot) ? null : sharedLocation(usage, object, slot);
      usage.hasSoleWriter[slot] = mayHaveSoleWriter(object, slot, usage.locations[slot]);
    } else if (usage.users[slot] != thread + 1) {
      usage.users[slot] = SEVERAL;
    }
    SlotLocation location = usage.locations[slot];
    if (location == null
        && (mode != Mode.PLAIN || (usage.users[slot] == SEVERAL && usage.written[slot]))) {
      shortcuts.forgo(about(Shortcut.PRIVATE_SLOTS, object, slot));
      if (mode != Mode.PLAIN || (writes && thread != object.birth.thread())) {
        shortcuts.forgo(about(Shortcut.SOLE_WRITERS, object, slot)); // which saves a restart
      }
      throw new Restart(false);
    } else if (location != null && location.highHalf != null && mode != Mode.PLAIN) {
      shortcuts.refute(about(Shortcut.PLAIN_HALVES, object, slot));
    }
    return location;
  }

  @Nullable SlotLocation locationOf(HeapObject object, int slot) {
    return isTouched(object) ? usageOf(object).locations[slot] : null;
  }

  boolean isTouched(HeapObject object) {
    return object.id < byObject.length && byObject[object.id] != null;
  }

  /** Whether a thread knows what is in a shared slot without asking. */
  boolean isSoleWriter(HeapObject object, int slot, int thread) {
    return object.birth.thread() == thread && usageOf(object).hasSoleWriter[slot];
  }

  /** Hears of a store that the private heap of the object's maker will lack. */
  void noteOtherWriter(HeapObject object, int slot) {
    if (usageOf(object).hasSoleWriter[slot]) {
      shortcuts.refute(about(Shortcut.SOLE_WRITERS, object, slot));
    }
  }

  private Usage usageOf(HeapObject object) {
    if (object.id >= byObject.length) {
      byObject = Arrays.copyOf(byObject, 2 * object.id);
    }
    Usage usage = byObject[object.id];
    if (usage == null) {
      usage = new Usage(object.slots());
      byObject[object.id] = usage;
    }
    return usage;
  }

  private boolean isPrivate(HeapObject object, int slot) {
    VmField field = object.field(slot);
    boolean isHeldSinceSetup = slot == object.monitorSlot() && object.initial(slot) != 0;
    return !isHeldSinceSetup
        && (field == null || !field.isVolatile())
        && !isLaidOut(object, field)
        && shortcuts.take(about(Shortcut.PRIVATE_SLOTS, object, slot));
  }

  private boolean mayHaveSoleWriter(HeapObject object, int slot, @Nullable SlotLocation location) {
    VmField field = object.field(slot);
    return location != null
        && location.span == 1
        && object.birth.thread() >= 0
        && slot < object.length
        && (field == null || !field.isVolatile())
        && heap.layout() == null
        && shortcuts.take(about(Shortcut.SOLE_WRITERS, object, slot));
  }

  /** To a cache every access matters, shared or not, but for constants that a compiler folds. */
  private boolean isLaidOut(HeapObject object, @Nullable VmField field) {
    return heap.layout() != null
        && object.payload == null
        && !(field != null && field.isStatic() && field.isFinal());
  }

  /** The elements of a word have one location between them. */
  private SlotLocation sharedLocation(Usage usage, HeapObject object, int slot) {
    int span = slot < object.length && object.type.component != null ? wordSpan(object) : 1;
    if (span == 1) {
      return newLocation(object, slot);
    }
    int first = slot - slot % span;
    SlotLocation word = usage.locations[first];
    if (word == null) {
      word =
          new SlotLocation(
              newLocationId(),
              names,
              heap.layout(),
              object,
              first,
              span,
              SlotLocation.Part.WHOLE,
              null);
      usage.locations[first] = word;
    }
    return word;
  }

  private int wordSpan(HeapObject array) {
    int span = Long.BYTES / Values.bytes(array.typeOf(0));
    while (span > 1 && !shortcuts.isRefuted(narrowerThan(span, array))) {
      span /= 2;
    }
    return span;
  }

  /** Returns that no access to an array from this site covers so many elements. */
  static Assumption narrowerThan(int span, HeapObject array) {
    return new Assumption(
        Shortcut.NARROW_ACCESSES, about(Shortcut.NARROW_ACCESSES, array, 0).subject() + span);
  }

  private SlotLocation newLocation(HeapObject object, int slot) {
    VmField field = object.field(slot);
    boolean tears =
        !shortcuts.isOn(Shortcut.NO_TEARING)
            && object.typeOf(slot).getSize() == 2
            && (field == null || !field.isVolatile())
            && shortcuts.take(about(Shortcut.PLAIN_HALVES, object, slot));
    return tears
        ? newLocation(
            object,
            slot,
            SlotLocation.Part.LOW,
            newLocation(object, slot, SlotLocation.Part.HIGH, null))
        : newLocation(object, slot, SlotLocation.Part.WHOLE, null);
  }

  private SlotLocation newLocation(
      HeapObject object, int slot, SlotLocation.Part part, @Nullable SlotLocation highHalf) {
    return new SlotLocation(newLocationId(), names, heap.layout(), object, slot, 1, part, highHalf);
  }

  static Assumption about(Shortcut shortcut, HeapObject object, int slot) {
    int member =
        slot >= object.length ? object.length - slot - 1 : object.field(slot) == null ? 0 : slot;
    return new Assumption(
        shortcut,
        (int) Hashes.mix(object.birth.site() + 31L * object.type.name.hashCode(), member));
  }
}
