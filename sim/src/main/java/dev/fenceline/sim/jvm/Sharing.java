package dev.fenceline.sim.jvm;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmField;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Decides which slots need events. A plain slot needs none while only one thread touches it, or
 * none writes it. The first access that shows otherwise, in whichever execution, is learnt as a
 * fact about that field of all objects from the same allocation site, and the search starts again.
 */
final class Sharing {
  private static final int UNTOUCHED = 0;
  private static final int SEVERAL = -1;

  private final Vm vm;
  private final Map<Integer, Location> starts = new HashMap<>();
  private int locations;

  /** Who has touched each slot of one object since the search last started. */
  static final class Usage {
    private final Sharing sharing;

    /** A thread's number plus one, or a constant. */
    private final int[] users;

    private final boolean[] written;
    private final @Nullable SlotLocation[] locations;

    private Usage(Sharing sharing, int slots) {
      this.sharing = sharing;
      this.users = new int[slots];
      this.written = new boolean[slots];
      this.locations = new SlotLocation[slots];
    }
  }

  Sharing(Vm vm) {
    this.vm = vm;
  }

  /** Returns the slot's location, or null if the access needs no event. */
  @Nullable SlotLocation locate(
      HeapObject object, int slot, int thread, Mode mode, boolean writes) {
    if (object.usage == null || object.usage.sharing != this) {
      object.usage = new Usage(this, object.slots());
    }
    Usage usage = object.usage;
    if (writes && !usage.written[slot]) {
      usage.written[slot] = true;
      noteWrite(object, slot);
    }
    if (usage.users[slot] == UNTOUCHED) {
      usage.users[slot] = thread + 1;
      VmField field = object.field(slot);
      if ((field != null && field.isVolatile())
          || isLaidOut(object, field)
          || vm.facts.holds(fact(Facts.Kind.SHARED, object, slot))) {
        usage.locations[slot] = newLocation(object, slot);
      }
    } else if (usage.users[slot] != thread + 1) {
      usage.users[slot] = SEVERAL;
    }
    SlotLocation location = usage.locations[slot];
    if (location == null
        && (mode != Mode.PLAIN || (usage.users[slot] == SEVERAL && usage.written[slot]))) {
      vm.facts.learn(fact(Facts.Kind.SHARED, object, slot));
    }
    if (location != null && location.highHalf != null && mode != Mode.PLAIN) {
      vm.facts.learn(fact(Facts.Kind.ATOMIC, object, slot));
    }
    return location;
  }

  /** To a cache every access matters, shared or not, but for constants that a compiler folds. */
  private boolean isLaidOut(HeapObject object, @Nullable VmField field) {
    return vm.heap.layout != null
        && object.payload == null
        && !(field != null && field.isStatic() && field.isFinal());
  }

  private static void noteWrite(HeapObject object, int slot) {
    if (slot >= object.length) {
      return;
    }
    object.writtenByThreads = true;
    if (object.readByInitializer) {
      throw new UnsupportedException(
          "a write to a " + object.type + " that another class's static initialiser reads");
    }
  }

  private SlotLocation newLocation(HeapObject object, int slot) {
    Type type = object.typeOf(slot);
    VmField field = object.field(slot);
    boolean tears =
        vm.options.tearing()
            && type.getSize() == 2
            && (field == null || !field.isVolatile())
            && !vm.facts.holds(fact(Facts.Kind.ATOMIC, object, slot));
    if (!tears) {
      return new SlotLocation(locations++, vm, object, slot, SlotLocation.Part.WHOLE, null);
    }
    SlotLocation high =
        new SlotLocation(locations++, vm, object, slot, SlotLocation.Part.HIGH, null);
    return new SlotLocation(locations++, vm, object, slot, SlotLocation.Part.LOW, high);
  }

  /** Returns the location through which a thread is told to run. */
  Location start(int thread) {
    return starts.computeIfAbsent(thread, unused -> new StartLocation(locations++, vm));
  }

  private static int fact(Facts.Kind kind, HeapObject object, int slot) {
    int member =
        slot >= object.length ? object.length - slot - 1 : object.field(slot) == null ? 0 : slot;
    return Facts.of(
        kind, (int) Hashes.mix(object.birth.site() + 31L * object.type.name.hashCode(), member));
  }
}
