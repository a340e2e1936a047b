package dev.fenceline.sim.jvm;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.event.Update;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The heap as one run of one thread sees it: shared slots by request, and the rest in private. */
final class ThreadMemory implements Memory {
  private static final Update ACQUIRE_MONITOR = new Update.CompareAndSet(0, 1);

  private final VmThread thread;
  private final Sharing sharing;
  private final Map<HeapObject, Copy> copies = new HashMap<>();
  private int allocated;
  private long privateState;

  /** This thread's view of an object that it has written. */
  private static final class Copy {
    final long[] values;
    final IndexSet[] taints;

    Copy(long[] values, IndexSet[] taints) {
      this.values = values;
      this.taints = taints;
    }
  }

  ThreadMemory(VmThread thread, Sharing sharing) {
    this.thread = thread;
    this.sharing = sharing;
  }

  ThreadMemory copyFor(VmThread other) {
    ThreadMemory memory = new ThreadMemory(other, sharing);
    copies.forEach(
        (object, copy) ->
            memory.copies.put(object, new Copy(copy.values.clone(), copy.taints.clone())));
    memory.allocated = allocated;
    memory.privateState = privateState;
    return memory;
  }

  @Override
  public HeapObject allocate(VmClass type, int arrayLength) {
    int ordinal = allocated++;
    int hash = (int) (Hashes.mix(thread.lineage, ordinal) >>> 33);
    return thread.vm.heap.allocate(
        type,
        arrayLength,
        new HeapObject.Birth(thread.number, null, ordinal, thread.site().hash(2), hash));
  }

  /**
   * The JDK's concurrent classes ship with their JVM, and count on more than Java promises: that a
   * load follows the one that gave its address, and that a CAS is a full fence.
   */
  private boolean leansOnHotSpot(SlotLocation location) {
    String owner = thread.frame().method.owner.name;
    return owner.startsWith("java/util/concurrent/")
        && !owner.startsWith("java/util/concurrent/atomic/")
        && !location.isFinal();
  }

  private Mode weakened(Mode mode) {
    return mode == Mode.PLAIN ? mode : thread.vm.weakening.apply(thread.site(), mode);
  }

  private @Nullable SlotLocation locate(Address address, Mode mode, boolean writes) {
    return sharing.locate(address.object(), address.slot(), thread.number, mode, writes);
  }

  @Override
  public void load(Address address, Mode written, Receiver then) {
    Mode mode = weakened(written);
    SlotLocation location = locate(address, mode, false);
    if (location == null) {
      Copy copy = copies.get(address.object());
      if (copy == null) {
        then.accept(address.object().initial(address.slot()), address.taint());
      } else {
        then.accept(
            copy.values[address.slot()], copy.taints[address.slot()].union(address.taint()));
      }
      return;
    }
    SlotLocation high = location.highHalf;
    Mode assumed =
        mode == Mode.PLAIN && high == null && leansOnHotSpot(location) ? Mode.VOLATILE : mode;
    ask(
        site -> new Request.Load(site, location, assumed),
        address.taint(),
        high == null
            ? then
            : (low, lowTaint) ->
                ask(
                    site -> new Request.Load(site, high, mode),
                    address.taint(),
                    (upper, taint) ->
                        then.accept(
                            (upper << Integer.SIZE) | (low & 0xFFFFFFFFL), taint.union(lowTaint))));
  }

  @Override
  public void store(Address address, Mode written, long value, IndexSet taint, Runnable then) {
    Mode mode = weakened(written);
    SlotLocation location = locate(address, mode, true);
    HeapObject object = address.object();
    if (value != 0 && Values.isReference(object.typeOf(address.slot()))) {
      thread.finalFields.onReferenceStored(
          thread.vm.heap.get(value), location == null ? null : object);
    }
    if (location == null || object.birth.thread() == thread.number) {
      keep(object, address.slot(), value, taint); // of a shared slot, for peek
    }
    if (location == null) {
      then.run();
      return;
    }
    thread.finalFields.onSharedStore(location);
    IndexSet operands = taint.union(address.taint());
    SlotLocation high = location.highHalf;
    if (high == null) {
      tell(location, mode, value, operands, then);
    } else {
      tell(
          location,
          mode,
          SlotLocation.Part.LOW.of(value),
          operands,
          () -> tell(high, mode, SlotLocation.Part.HIGH.of(value), operands, then));
    }
  }

  private void keep(HeapObject object, int slot, long value, IndexSet taint) {
    Copy copy = copies.get(object);
    if (copy == null) {
      long[] values = object.initial == null ? new long[object.slots()] : object.initial.clone();
      copy = new Copy(values, new IndexSet[values.length]);
      Arrays.fill(copy.taints, IndexSet.EMPTY);
      copies.put(object, copy);
    }
    long place = (long) object.id << Integer.SIZE | slot;
    privateState ^= Hashes.mix(place, copy.values[slot]) ^ Hashes.mix(place, value);
    copy.values[slot] = value;
    copy.taints[slot] = taint;
  }

  @Override
  public void modify(Address address, Mode written, Update update, IndexSet taint, Receiver then) {
    Mode mode = weakened(written);
    SlotLocation location = requireNonNull(locate(address, mode, true));
    if (Values.isReference(address.object().typeOf(address.slot())) && update.apply(0) != 0) {
      thread.finalFields.onReferenceStored(thread.vm.heap.get(update.apply(0)), address.object());
    }
    ask(
        site -> new Request.Modify(site, location, mode, update),
        taint.union(address.taint()),
        then);
  }

  @Override
  public void fence(Fence written) {
    Fence fence = thread.vm.weakening.apply(thread.site(), written);
    if (fence != null) {
      ask(site -> new Request.Barrier(site, fence), IndexSet.EMPTY, (value, taint) -> {});
    }
  }

  @Override
  public void choose(int options, Receiver then) {
    ask(
        site -> new Request.Choice(site, options),
        IndexSet.EMPTY,
        (value, taint) -> then.accept(value, IndexSet.EMPTY));
  }

  /** A monitor that only one thread ever takes orders nothing, and compilers do remove it. */
  @Override
  public void lock(HeapObject monitor) {
    SlotLocation location =
        sharing.locate(monitor, monitor.monitorSlot(), thread.number, Mode.PLAIN, true);
    if (location != null) {
      ask(
          site -> new Request.Modify(site, location, Mode.ACQUIRE, ACQUIRE_MONITOR),
          IndexSet.EMPTY,
          (held, taint) -> thread.blocked = held != 0);
    }
  }

  @Override
  public void unlock(HeapObject monitor) {
    SlotLocation location =
        sharing.locate(monitor, monitor.monitorSlot(), thread.number, Mode.PLAIN, true);
    if (location != null) {
      tell(location, Mode.RELEASE, 0, IndexSet.EMPTY, () -> {});
    }
  }

  @Override
  public void freeze(Frame constructor) {
    List<Location> finals = constructor.finals;
    if (!finals.isEmpty() && !constructor.leaked) {
      ask(site -> new Request.Freeze(site, finals), IndexSet.EMPTY, (value, taint) -> {});
    }
  }

  void start(int child, long start) {
    tell(sharing.start(child), Mode.RELEASE, start, IndexSet.EMPTY, () -> {});
  }

  void awaitStart(Receiver then) {
    Location location = sharing.start(thread.number);
    ask(site -> new Request.Await(site, location), IndexSet.EMPTY, then);
  }

  void await(Address address) {
    Location location = requireNonNull(locate(address, Mode.ACQUIRE, false));
    ask(site -> new Request.Await(site, location), address.taint(), (value, taint) -> {});
  }

  @Override
  public long peek(HeapObject object, int slot) {
    if (object.birth.thread() >= 0 && object.birth.thread() != thread.number) {
      throw new UnsupportedException(
          "passing another thread's " + object.type.simpleName() + " to the JVM itself");
    }
    Copy copy = copies.get(object);
    if (copy == null) {
      return object.initial(slot);
    }
    thread.decidedBy(copy.taints[slot]);
    return copy.values[slot];
  }

  @Override
  public long privateState() {
    return privateState;
  }

  private void tell(Location location, Mode mode, long value, IndexSet operands, Runnable then) {
    ask(
        site -> new Request.Store(site, location, mode, value),
        operands,
        (answer, taint) -> then.run());
  }

  private void ask(Function<Site, Request> request, IndexSet operands, Receiver then) {
    thread.pending = new Action(request, operands, then);
  }
}
