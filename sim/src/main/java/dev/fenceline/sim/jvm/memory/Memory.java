package dev.fenceline.sim.jvm.memory;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.event.Update;
import dev.fenceline.sim.jvm.classes.Hashes;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Births;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Names;
import dev.fenceline.sim.jvm.heap.Values;
import dev.fenceline.sim.jvm.interpreter.Action;
import dev.fenceline.sim.jvm.interpreter.Address;
import dev.fenceline.sim.jvm.interpreter.Frame;
import dev.fenceline.sim.jvm.interpreter.Receiver;
import dev.fenceline.sim.jvm.interpreter.Role;
import dev.fenceline.sim.jvm.interpreter.Sequence;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The heap as threads see it: shared slots by request, and the rest in private. A thread that is
 * alone shares nothing, and its stores are the state from which every execution begins.
 */
public final class Memory {
  private static final Update TRY_MONITOR = new Update.CompareAndSet(0, 1);
  private static final Update TAKE_MONITOR = new Update.Awaited(TRY_MONITOR);

  public final Hoisting hoisting;
  private final Heap heap;
  private final Births births;
  private final Names names;
  private final Shortcuts shortcuts;
  private final Weakening weakening;
  private final Words words;
  private Sharing sharing;

  public Memory(Heap heap, Names names, Shortcuts shortcuts, Weakening weakening) {
    this.heap = heap;
    this.births = new Births(heap);
    this.names = names;
    this.shortcuts = shortcuts;
    this.weakening = weakening;
    this.hoisting = new Hoisting(shortcuts);
    this.words = new Words(this, shortcuts);
    this.sharing = new Sharing(heap, names, shortcuts);
  }

  /** Forgets all locations, for a new search. */
  public void restart() {
    hoisting.endSetup();
    sharing = new Sharing(heap, names, shortcuts);
  }

  public int newLocationId() {
    return sharing.newLocationId();
  }

  public HeapObject allocate(VmThread thread, VmClass type, int arrayLength) {
    int ordinal = thread.allocations++;
    Frame frame = thread.frame();
    if (thread.isAlone()) {
      int hash = (int) (Hashes.mix(thread.lineage, ordinal) >>> 33);
      return heap.allocate(
          type,
          arrayLength,
          new HeapObject.Birth(-1, thread.hoistedFor(), ~frame.siteHash(), hash));
    }
    return births.next(
        new Births.Origin(
            thread.number, thread.lineage, frame.stackHash(), frame.siteHash(), type, arrayLength),
        thread.own());
  }

  /** Returns the slot's location, or null if the access needs no event. */
  public @Nullable SlotLocation locate(
      VmThread thread, HeapObject object, int slot, Mode mode, boolean writes) {
    if (thread.isAlone()) {
      return null;
    } else if (writes && slot < object.length) {
      hoisting.onWriteByThread(object);
      hoisting.onWriteByProgram(thread, object.field(slot));
    }
    return sharing.locate(object, slot, thread.number, mode, writes);
  }

  private @Nullable SlotLocation locate(
      VmThread thread, Address address, Mode mode, boolean writes) {
    SlotLocation location = locate(thread, address.object(), address.slot(), mode, writes);
    if (location != null
        && location.span < address.span()
        && address.slot() % address.span() == 0) {
      shortcuts.disprove(Sharing.narrowerThan(address.span(), address.object()));
    }
    return location;
  }

  private Mode weakened(VmThread thread, Mode mode) {
    return mode == Mode.PLAIN || thread.isAlone() ? mode : weakening.apply(thread.site(), mode);
  }

  /** Whether a plain load is known to need no event, so that the thread's own heap answers it. */
  public boolean loadsPrivately(VmThread thread, HeapObject object, int slot) {
    if (thread.isAlone()) {
      notePrivateRead(thread, object, slot, Mode.PLAIN);
      return true;
    }
    return sharing.needsNoLoad(object, slot, thread.number);
  }

  /** Makes a plain store and returns true, if it is known to need no event. */
  public boolean storePrivately(
      VmThread thread, HeapObject object, int slot, long value, IndexSet taint) {
    boolean isPrivate = thread.isAlone() || sharing.needsNoStore(object, slot, thread.number);
    if (isPrivate) {
      writePrivately(thread, object, slot, value, taint);
    }
    return isPrivate;
  }

  private long readPrivately(VmThread thread, HeapObject object, int slot, Mode mode) {
    notePrivateRead(thread, object, slot, mode);
    return thread.own().value(object, slot);
  }

  private void notePrivateRead(VmThread thread, HeapObject object, int slot, Mode mode) {
    if (thread.role() instanceof Role.Lookup lookup) {
      hoisting.onLookUp(lookup.method(), object, slot);
    } else if (thread.role() instanceof Role.Hoisted hoisted) {
      hoisting.onRead(hoisted.type(), object, slot, mode);
    }
  }

  private void writePrivately(
      VmThread thread, HeapObject object, int slot, long value, IndexSet taint) {
    if (thread.role() instanceof Role.Lookup lookup) {
      hoisting.onLookUp(lookup.method(), object, slot);
    } else if (thread.isAlone() && !thread.initializesPlatform()) {
      hoisting.onWriteByProgram(thread, object.field(slot));
    }
    if (thread.role() instanceof Role.Hoisted hoisted) {
      hoisting.onWrite(hoisted.type(), object, sharing.isTouched(object));
    }
    if (thread.isAlone()) {
      object.initialize(slot, value);
    } else {
      thread.own().write(object, slot, value, taint);
    }
  }

  public void load(VmThread thread, Address address, Mode written, Receiver then) {
    Mode mode = weakened(thread, written);
    HeapObject object = address.object();
    SlotLocation location = locate(thread, address, mode, false);
    if (Words.areInvolved(address, location)) {
      words.load(thread, address, mode, location, then);
      return;
    } else if (location == null
        || (mode == Mode.PLAIN && sharing.isSoleWriter(object, address.slot(), thread.number))) {
      then.accept(
          readPrivately(thread, object, address.slot(), mode),
          thread.own().taint(object, address.slot()).union(address.taint()));
      return;
    }
    SlotLocation high = location.highHalf;
    Mode assumed =
        mode == Mode.PLAIN && high == null && leansOnHotSpot(thread, location)
            ? Mode.VOLATILE
            : mode;
    Receiver low =
        high == null
            ? then
            : (lower, lowTaint) ->
                ask(
                    thread,
                    site -> new Request.Load(site, high, mode),
                    address,
                    IndexSet.EMPTY,
                    (upper, taint) ->
                        then.accept(
                            (upper << Integer.SIZE) | (lower & 0xFFFFFFFFL),
                            taint.union(lowTaint)));
    ask(thread, site -> new Request.Load(site, location, assumed), address, IndexSet.EMPTY, low);
  }

  /**
   * The JDK's concurrent classes ship with their JVM, and count on more than Java promises: that a
   * CAS is a full fence, and that a plain load in a retry loop soon sees what others have stored.
   */
  private boolean leansOnHotSpot(VmThread thread, SlotLocation location) {
    VmMethod method = thread.frame().method;
    return method.owner.isTrusted()
        && !method.hidden
        && !location.isFinal()
        && shortcuts.take(Bound.TRUSTED_JDK);
  }

  public void store(
      VmThread thread, Address address, Mode written, long value, IndexSet taint, Runnable then) {
    Mode mode = weakened(thread, written);
    HeapObject object = address.object();
    SlotLocation location = locate(thread, address, mode, true);
    if (Words.areInvolved(address, location)) {
      words.store(thread, address, mode, location, value, taint, then);
      return;
    } else if (location == null || object.birth.thread() == thread.number) {
      writePrivately(
          thread, object, address.slot(), value, taint); // of a shared slot too, if it is its own
    } else {
      sharing.noteOtherWriter(object, address.slot());
    }
    if (location == null) {
      then.run();
      return;
    }
    List<SlotLocation> parts =
        location.highHalf == null ? List.of(location) : List.of(location, location.highHalf);
    Frame frame = thread.frame();
    if (location.isFinal() && frame.method.isConstructor()) {
      frame.finals = Stream.<Location>concat(frame.finals.stream(), parts.stream()).toList();
    }
    Sequence.run(
        parts.size(),
        (part, done) ->
            ask(
                thread,
                site ->
                    new Request.Store(site, parts.get(part), mode, parts.get(part).partOf(value)),
                address,
                taint,
                (answer, unused) -> done.run()),
        then);
  }

  public void modify(
      VmThread thread,
      Address address,
      Mode written,
      Update update,
      IndexSet taint,
      Receiver then) {
    Mode mode = weakened(thread, written);
    SlotLocation location = locate(thread, address, mode, true);
    if (Words.areInvolved(address, location)) {
      words.modify(thread, address, mode, location, update, taint, then);
      return;
    } else if (location != null) {
      sharing.noteOtherWriter(address.object(), address.slot());
      ask(thread, site -> new Request.Modify(site, location, mode, update), address, taint, then);
      return;
    }
    long old = readPrivately(thread, address.object(), address.slot(), mode);
    if (update.appliesTo(old)) {
      writePrivately(thread, address.object(), address.slot(), update.apply(old), taint);
    }
    then.accept(old, IndexSet.EMPTY);
  }

  static void ask(
      VmThread thread,
      Function<Site, Request> request,
      Address address,
      IndexSet data,
      Receiver then) {
    thread.ask(new Action(request, address.taint(), address.taint().union(data), then));
  }

  public void fence(VmThread thread, Fence written) {
    Fence fence = thread.isAlone() ? null : weakening.apply(thread.site(), written);
    if (fence != null) {
      thread.ask(new Action(site -> new Request.Barrier(site, fence), Receiver.NOBODY));
    }
  }

  public void freeze(VmThread thread, List<Location> fields) {
    thread.ask(new Action(site -> new Request.Freeze(site, fields), Receiver.NOBODY));
  }

  /**
   * Tries to take a monitor, and tells {@code then} whether another thread has it. One that only
   * one thread ever takes orders nothing, and compilers do remove it.
   */
  public void tryLock(VmThread thread, HeapObject monitor, boolean waits, Receiver then) {
    SlotLocation location = locateMonitor(thread, monitor, true);
    if (location == null) {
      then.accept(0, IndexSet.EMPTY);
    } else {
      Update update = waits ? TAKE_MONITOR : TRY_MONITOR;
      thread.ask(
          new Action(site -> new Request.Modify(site, location, Mode.ACQUIRE, update), then));
    }
  }

  public void unlock(VmThread thread, HeapObject monitor) {
    SlotLocation location = locateMonitor(thread, monitor, false);
    if (location != null) {
      thread.ask(
          new Action(site -> new Request.Store(site, location, Mode.RELEASE, 0), Receiver.NOBODY));
    }
  }

  private @Nullable SlotLocation locateMonitor(VmThread thread, HeapObject monitor, boolean locks) {
    if (thread.role() instanceof Role.Hoisted hoisted) {
      hoisting.onLock(hoisted.type(), monitor);
    } else if (thread.isAlone()) {
      monitor.initialize(monitor.monitorSlot(), Values.of(locks));
    }
    return locate(thread, monitor, monitor.monitorSlot(), Mode.PLAIN, true);
  }

  /** Returns what a shared slot holds in the end, or else what the setup left in it. */
  public long finalValue(HeapObject object, int slot, ToLongFunction<Location> finalValues) {
    SlotLocation location = sharing.locationOf(object, slot);
    return location == null ? object.initial(slot) : finalValues.applyAsLong(location);
  }

  /** Whether {@link #peek} can tell what is in an object that is never changed once it is made. */
  public static boolean isInSight(VmThread thread, HeapObject object) {
    return object.birth.thread() < 0 || object.birth.thread() == thread.number;
  }

  /** Reads a slot for a native method, with no event. */
  public long peek(VmThread thread, HeapObject object, int slot) {
    if (!isInSight(thread, object)) {
      throw new UnsupportedException(
          "passing another thread's " + object.type.simpleName() + " to the JVM itself");
    }
    thread.decidedBy(thread.own().taint(object, slot));
    return thread.own().value(object, slot);
  }
}
