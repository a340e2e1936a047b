package dev.fenceline.sim.jvm.threads;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.Upcall;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.interpreter.Raise;
import dev.fenceline.sim.jvm.interpreter.Register;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.memory.Memory;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import java.util.HashMap;
import java.util.Map;

/** Entering and leaving monitors. Waiting in one is the guest's {@code WaitSet}. */
public final class Monitors {
  /** How often the thread has entered each monitor, or modelled lock, that it holds. */
  private static final Register<Map<HeapObject, Integer>> HOLDS = Register.of(Map.of());

  private final ClassTable classes;
  private final Shortcuts shortcuts;
  private final Memory memory;
  private final Time time;
  private final VmClass threadClass;

  public Monitors(ClassTable classes, Shortcuts shortcuts, Memory memory, Time time) {
    this.classes = classes;
    this.shortcuts = shortcuts;
    this.memory = memory;
    this.time = time;
    this.threadClass = classes.of(Thread.class);
  }

  public static int holds(VmThread thread, HeapObject monitor) {
    return thread.get(HOLDS).getOrDefault(monitor, 0);
  }

  public static void setHolds(VmThread thread, HeapObject monitor, int times) {
    Map<HeapObject, Integer> holds = new HashMap<>(thread.get(HOLDS));
    holds.compute(monitor, (same, old) -> times == 0 ? null : times);
    thread.set(HOLDS, holds);
  }

  public void enter(VmThread thread, HeapObject monitor, int times) {
    if (monitor.type.isSubtypeOf(threadClass)) {
      shortcuts.refute(new Assumption(Speculation.UNLOCKED_THREADS));
    }
    int held = holds(thread, monitor);
    setHolds(thread, monitor, held + times);
    if (held > 0) {
      return;
    } else if (shortcuts.take(Speculation.UNWATCHED_STATES)) {
      acquire(thread, monitor);
      return;
    }
    memory.tryLock(
        thread,
        monitor,
        false,
        (taken, taint) -> {
          if (taken != 0) {
            thread.call(classes.method(Upcall.CONTEND), monitor.id);
          }
        });
  }

  /** Blocks until the thread has the monitor, whose holds have been counted already. */
  public void acquire(VmThread thread, HeapObject monitor) {
    int since = thread.requests;
    memory.tryLock(
        thread,
        monitor,
        true,
        (taken, taint) -> {
          if (taken != 0) {
            time.block(thread, since, Request.Spin.FOREVER, now -> acquire(thread, monitor));
          }
        });
  }

  public void exit(VmThread thread, HeapObject monitor, int times) {
    int held = holds(thread, monitor);
    if (held == 0) {
      throw new Raise(IllegalMonitorStateException.class, "current thread is not owner");
    }
    setHolds(thread, monitor, held - times);
    if (held == times) {
      memory.unlock(thread, monitor);
    }
  }
}
