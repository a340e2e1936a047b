package dev.fenceline.sim.jvm.interpreter;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.HeapObject;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * All that threads share. A call that takes a thread may leave it with an action pending, so it
 * takes what to do next, and must be the last thing that its instruction does.
 */
public interface World {
  /** A method that the simulator runs itself. It takes its arguments off the caller's stack. */
  interface Native {
    void run(VmThread thread);
  }

  HeapObject allocate(VmThread thread, VmClass type, int arrayLength);

  /** The short way for most plain loads: if true, the thread's own heap has the value. */
  boolean loadsPrivately(VmThread thread, HeapObject object, int slot);

  /** The short way for most plain stores. If it returns false, it has done nothing. */
  boolean storePrivately(VmThread thread, HeapObject object, int slot, long value, IndexSet taint);

  void load(VmThread thread, Address address, Mode mode, Receiver then);

  void store(
      VmThread thread, Address address, Mode mode, long value, IndexSet taint, Runnable then);

  /** Called as a constructor that has stored to shared final fields returns. */
  void freeze(VmThread thread, List<Location> fields);

  void enterMonitor(VmThread thread, HeapObject monitor);

  void exitMonitor(VmThread thread, HeapObject monitor);

  /** Returns false if the thread must initialise the class first; its instruction then repeats. */
  boolean isReady(VmThread thread, VmClass type);

  /** Returns null for a method that runs as it is. */
  @Nullable Native nativeFor(VmMethod method);

  /** Returns null unless the method is signature polymorphic, as {@code VarHandle.get} is. */
  @Nullable Native nativeFor(MethodInsnNode call);
}
