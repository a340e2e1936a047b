package dev.fenceline.sim.jvm;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Update;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import org.jspecify.annotations.Nullable;

/**
 * The heap before there is a second thread, and as a hoisted class initialiser sees it. Accesses go
 * straight to the state that every execution starts from.
 */
final class SetupMemory implements Memory {
  /** An initialiser touched state that threads can change, so it matters when it runs. */
  static final class NotHoistable extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotHoistable() {
      super(null, null, false, false);
    }
  }

  private final VmThread thread;
  private final @Nullable VmClass initializer;
  private int allocated;
  private boolean changedOlderObjects;

  SetupMemory(VmThread thread, @Nullable VmClass initializer) {
    this.thread = thread;
    this.initializer = initializer;
  }

  boolean changedOlderObjects() {
    return changedOlderObjects;
  }

  @Override
  public HeapObject allocate(VmClass type, int arrayLength) {
    int ordinal = allocated++;
    int hash =
        (int) (Hashes.mix(initializer == null ? 0 : initializer.name.hashCode(), ordinal) >>> 33);
    int site = thread.isIdle() ? 0 : ~thread.site().hash(2);
    return thread.vm.heap.allocate(
        type, arrayLength, new HeapObject.Birth(-1, initializer, ordinal, site, hash));
  }

  @Override
  public void load(Address address, Mode mode, Receiver then) {
    then.accept(read(address.object(), address.slot(), mode), IndexSet.EMPTY);
  }

  private long read(HeapObject object, int slot, Mode mode) {
    VmField field = object.field(slot);
    if (isAnotherUsers(object) && (field == null || !field.isFinal())) {
      if (mode != Mode.PLAIN || (field != null && field.isStatic()) || object.writtenByThreads) {
        throw new NotHoistable();
      }
      object.readByInitializer = true;
    }
    return object.initial(slot);
  }

  @Override
  public void store(Address address, Mode mode, long value, IndexSet taint, Runnable then) {
    write(address.object(), address.slot(), value);
    then.run();
  }

  private void write(HeapObject object, int slot, long value) {
    if (isAnotherUsers(object)) {
      throw new NotHoistable();
    }
    changedOlderObjects |= object.birth.initializer() != initializer;
    object.initialize(slot, value);
  }

  /** The JDK's own caches are not the program's state, and constants belong to nobody. */
  private boolean isAnotherUsers(HeapObject object) {
    VmClass maker = object.birth.initializer();
    return initializer != null
        && initializer.isUserClass()
        && maker != initializer
        && (maker == null ? object.birth.site() != 0 : maker.isUserClass());
  }

  @Override
  public void modify(Address address, Mode mode, Update update, IndexSet taint, Receiver then) {
    long old = read(address.object(), address.slot(), mode);
    if (update.appliesTo(old)) {
      write(address.object(), address.slot(), update.apply(old));
    }
    then.accept(old, IndexSet.EMPTY);
  }

  @Override
  public void fence(Fence fence) {}

  @Override
  public void choose(int options, Receiver then) {
    then.accept(0, IndexSet.EMPTY);
  }

  @Override
  public void lock(HeapObject monitor) {
    setLocked(monitor, true);
  }

  @Override
  public void unlock(HeapObject monitor) {
    setLocked(monitor, false);
  }

  private void setLocked(HeapObject monitor, boolean locked) {
    if (initializer == null) {
      monitor.initialize(monitor.monitorSlot(), Values.of(locked));
    } else if (initializer.isUserClass()
        && monitor.birth.initializer() != initializer
        && !isPlatforms(monitor)) {
      throw new NotHoistable();
    }
  }

  private static boolean isPlatforms(HeapObject object) {
    VmClass maker = object.birth.initializer();
    return maker != null && !maker.isUserClass();
  }

  @Override
  public void freeze(Frame constructor) {}

  @Override
  public long peek(HeapObject object, int slot) {
    return object.initial(slot);
  }

  @Override
  public long privateState() {
    return 0;
  }
}
