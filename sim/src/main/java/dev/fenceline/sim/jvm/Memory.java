package dev.fenceline.sim.jvm;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Update;
import dev.fenceline.sim.jvm.classes.VmClass;

/**
 * The heap as one thread sees it. An access may have to wait for the back end, so each takes what
 * to do next, and must be the last thing that its caller does.
 */
interface Memory {
  /** Takes the value that an access read. */
  interface Receiver {
    void accept(long value, IndexSet taint);
  }

  /** A slot of an object, and the loads that its address was computed from. */
  record Address(HeapObject object, int slot, IndexSet taint) {}

  HeapObject allocate(VmClass type, int arrayLength);

  void load(Address address, Mode mode, Receiver then);

  void store(Address address, Mode mode, long value, IndexSet taint, Runnable then);

  void modify(Address address, Mode mode, Update update, IndexSet taint, Receiver then);

  void fence(Fence fence);

  void choose(int options, Receiver then);

  void lock(HeapObject monitor);

  void unlock(HeapObject monitor);

  /** Called as a constructor returns. */
  void freeze(Frame constructor);

  /** Reads a slot that this thread or setup wrote last, with no event. */
  long peek(HeapObject object, int slot);

  /** Returns a hash of all that this thread has stored with no event. */
  long privateState();
}
