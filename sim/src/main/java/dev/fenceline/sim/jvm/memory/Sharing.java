package dev.fenceline.sim.jvm.memory;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.classes.Hashes;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Names;
import dev.fenceline.sim.jvm.heap.Values;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Restart;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decides which slots need events, for one search. A plain slot needs none while only one thread
 * touches it, or none writes it. The first access that shows otherwise, in whichever execution,
 * refutes that for this field of all objects from the same allocation site.
 */
final class Sharing {
  // A slot's usage is who has touched it, which is a thread's number plus one or one of these two,
  private static final int UNTOUCHED = 0;
  private static final int SEVERAL = (1 << 24) - 1;

  // and these flags.
  private static final int WRITTEN = 1 << 24;
  private static final int SHARED = 1 << 25;
  private static final int SOLE_WRITER = 1 << 26;

  private final Heap heap;
  private final Names names;
  private final Shortcuts shortcuts;

  // Both by the object's id, and then by slot.
  private int[] @Nullable [] usages = {};
  private @Nullable SlotLocation[] @Nullable [] locations = {};

  private int locationCount;

  Sharing(Heap heap, Names names, Shortcuts shortcuts) {
    this.heap = heap;
    this.names = names;
    this.shortcuts = shortcuts;
  }

  int newLocationId() {
    return locationCount++;
  }

  /** Whether {@link #locate} has shown that this thread's plain loads need no event. */
  boolean needsNoLoad(HeapObject object, int slot, int thread) {
    int usage = usageOf(object, slot);
    int user = usage & SEVERAL;
    return (user == thread + 1 || user == SEVERAL)
        && ((usage & SHARED) == 0 || isSoleWriter(object, slot, thread));
  }

  /** The same for its plain stores. */
  boolean needsNoStore(HeapObject object, int slot, int thread) {
    return usageOf(object, slot) == (WRITTEN | (thread + 1));
  }

  /** Returns the slot's location, or null if the access needs no event. */
  @Nullable SlotLocation locate(
      HeapObject object, int slot, int thread, Mode mode, boolean writes) {
    int usage = usageOf(object, slot);
    if (usage == UNTOUCHED) {
      usage = touch(object, slot) | (thread + 1);
    } else if ((usage & SEVERAL) != thread + 1) {
      usage |= SEVERAL;
    }
    usage |= writes ? WRITTEN : 0;
    requireNonNull(usages[object.id])[slot] = usage;
    SlotLocation location = (usage & SHARED) == 0 ? null : locationOf(object, slot);
    if (location == null && (mode != Mode.PLAIN || usage == (WRITTEN | SEVERAL))) {
      shortcuts.forgo(about(Speculation.PRIVATE_SLOTS, object, slot));
      if (mode != Mode.PLAIN || (writes && thread != object.birth.thread())) {
        shortcuts.forgo(about(Speculation.SOLE_WRITERS, object, slot)); // which saves a restart
      }
      throw new Restart(false);
    } else if (location != null && location.highHalf != null && mode != Mode.PLAIN) {
      shortcuts.refute(about(Speculation.PLAIN_HALVES, object, slot));
    }
    return location;
  }

  /** Returns the flags with which a slot begins. */
  private int touch(HeapObject object, int slot) {
    if (object.id >= usages.length) {
      usages = Arrays.copyOf(usages, 2 * object.id);
      locations = Arrays.copyOf(locations, usages.length);
    }
    if (!isTouched(object)) {
      usages[object.id] = new int[object.slots()];
    }
    if (isPrivate(object, slot)) {
      return 0;
    }
    @Nullable SlotLocation[] own = locations[object.id];
    if (own == null) {
      own = new SlotLocation[object.slots()];
      locations[object.id] = own;
    }
    SlotLocation location = sharedLocation(own, object, slot);
    own[slot] = location;
    return SHARED | (mayHaveSoleWriter(object, slot, location) ? SOLE_WRITER : 0);
  }

  private int usageOf(HeapObject object, int slot) {
    int[] usage = object.id < usages.length ? usages[object.id] : null;
    return usage == null ? UNTOUCHED : usage[slot];
  }

  @Nullable SlotLocation locationOf(HeapObject object, int slot) {
    @Nullable SlotLocation[] own = object.id < locations.length ? locations[object.id] : null;
    return own == null ? null : own[slot];
  }

  boolean isTouched(HeapObject object) {
    return object.id < usages.length && usages[object.id] != null;
  }

  /** Whether a thread knows what is in a shared slot without asking. */
  boolean isSoleWriter(HeapObject object, int slot, int thread) {
    return (usageOf(object, slot) & SOLE_WRITER) != 0 && object.birth.thread() == thread;
  }

  /** Hears of a store that the private heap of the object's maker will lack. */
  void noteOtherWriter(HeapObject object, int slot) {
    if ((usageOf(object, slot) & SOLE_WRITER) != 0) {
      shortcuts.refute(about(Speculation.SOLE_WRITERS, object, slot));
    }
  }

  private boolean isPrivate(HeapObject object, int slot) {
    VmField field = object.field(slot);
    boolean isHeldSinceSetup = slot == object.monitorSlot() && object.initial(slot) != 0;
    return !isHeldSinceSetup
        && (field == null || !field.isVolatile())
        && !isLaidOut(object, field)
        && shortcuts.take(about(Speculation.PRIVATE_SLOTS, object, slot));
  }

  private boolean mayHaveSoleWriter(HeapObject object, int slot, SlotLocation location) {
    VmField field = object.field(slot);
    return location.span == 1
        && object.birth.thread() >= 0
        && slot < object.length
        && (field == null || !field.isVolatile())
        && heap.layout() == null
        && shortcuts.take(about(Speculation.SOLE_WRITERS, object, slot));
  }

  /** To a cache every access matters, shared or not, but for constants that a compiler folds. */
  private boolean isLaidOut(HeapObject object, @Nullable VmField field) {
    return heap.layout() != null
        && object.payload == null
        && !(field != null && field.isStatic() && field.isFinal());
  }

  /** The elements of a word have one location between them. */
  private SlotLocation sharedLocation(@Nullable SlotLocation[] own, HeapObject object, int slot) {
    int span = slot < object.length && object.type.component != null ? wordSpan(object) : 1;
    if (span == 1) {
      return newLocation(object, slot);
    }
    int first = slot - slot % span;
    SlotLocation word = own[first];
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
      own[first] = word;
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
        Speculation.NARROW_ACCESSES, about(Speculation.NARROW_ACCESSES, array, 0).subject() + span);
  }

  private SlotLocation newLocation(HeapObject object, int slot) {
    VmField field = object.field(slot);
    boolean tears =
        !shortcuts.isOn(Bound.NO_TEARING)
            && object.typeOf(slot).getSize() == 2
            && (field == null
                || !(field.isVolatile() || field.hidden() || field.owner().isTrusted()))
            && shortcuts.take(about(Speculation.PLAIN_HALVES, object, slot));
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

  static Assumption about(Speculation shortcut, HeapObject object, int slot) {
    int member =
        slot >= object.length ? object.length - slot - 1 : object.field(slot) == null ? 0 : slot;
    return new Assumption(
        shortcut,
        (int) Hashes.mix(object.birth.site() + 31L * object.type.name.hashCode(), member));
  }
}
