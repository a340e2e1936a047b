package dev.fenceline.sim.jvm;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The state of one run of one thread. */
final class VmThread {
  private static final int MAX_DEPTH = 1_000;

  final Vm vm;
  final int number;
  final Constructions finalFields = new Constructions(this);
  Memory memory;

  /** Identifies the thread by its descent, in the same way in every run. */
  final long lineage;

  /** The class whose initialiser this runs, if it is no real thread but a hoisted one of those. */
  final @Nullable VmClass initializer;

  private @Nullable Frame frame;

  /** The loads that branches have tested. */
  IndexSet control = IndexSet.EMPTY;

  /** Those, and the loads on which it hung whether an instruction threw, or which method ran. */
  IndexSet deciders = IndexSet.EMPTY;

  /** What the thread has stopped for. */
  @Nullable Action pending;

  /** Whether it has just failed to take a monitor. */
  boolean blocked;

  /** Set to end the setup. */
  boolean wantsConcurrency;

  /** The exception that is unwinding the stack, or zero. */
  long thrown;

  IndexSet thrownTaint = IndexSet.EMPTY;

  @Nullable Mirrors mirrors;
  long instructions;
  long pauses;
  int requests;
  int threadObject;
  boolean daemon;
  int spawned;
  long clock;

  /** What a pause, and so a reading of the clock, takes; zero unless the back end keeps time. */
  long pauseNanos;

  long randoms;
  int clockReadings;
  int spuriousEvents;

  /** The fact that would let the timed wait that this thread is in run out, or zero. */
  int suspendedTimeout;

  final Map<HeapObject, Integer> holds = new HashMap<>();
  final Set<VmClass> usableClasses = new HashSet<>();
  final List<String> outcomes = new ArrayList<>();
  final List<Ending.Operation> operations = new ArrayList<>();
  Ending.@Nullable Failure failure;

  VmThread(Vm vm, int number, long lineage, @Nullable VmClass initializer) {
    this.vm = vm;
    this.number = number;
    this.lineage = lineage;
    this.initializer = initializer;
    this.memory = new SetupMemory(this, initializer);
  }

  /**
   * Returns a thread that goes on from here on its own, and shares memory as {@code sharing} says.
   */
  VmThread fork(Sharing sharing) {
    VmThread copy = new VmThread(vm, number, lineage, null);
    copy.memory =
        memory instanceof ThreadMemory own ? own.copyFor(copy) : new ThreadMemory(copy, sharing);
    copy.frame = frame == null ? null : frame.copy();
    copy.control = control;
    copy.deciders = deciders;
    copy.thrown = thrown;
    copy.threadObject = threadObject;
    copy.daemon = daemon;
    copy.spawned = spawned;
    copy.clock = clock;
    copy.randoms = randoms;
    copy.clockReadings = clockReadings;
    copy.spuriousEvents = spuriousEvents;
    copy.holds.putAll(holds);
    copy.usableClasses.addAll(usableClasses);
    copy.outcomes.addAll(outcomes);
    copy.operations.addAll(operations);
    copy.failure = failure;
    return copy;
  }

  /** Returns a hash of all that a lap can change besides its frame and shared memory. */
  long privateState() {
    long hash = Hashes.mix(memory.privateState(), randoms);
    for (Map.Entry<HeapObject, Integer> hold : holds.entrySet()) {
      hash ^= Hashes.mix(hold.getKey().id, hold.getValue());
    }
    return Hashes.mix(hash, Hashes.mix(clockReadings, outcomes.size()));
  }

  boolean isIdle() {
    return frame == null;
  }

  Frame frame() {
    return requireNonNull(frame);
  }

  CallSite site() {
    return frame().site();
  }

  void decidedBy(IndexSet loads) {
    deciders = deciders.union(loads);
  }

  void branchedOn(IndexSet loads) {
    control = control.union(loads);
    decidedBy(loads);
  }

  /** Follows a reference, which throws in the program if it is null. */
  HeapObject dereference(long reference, IndexSet taint) {
    decidedBy(taint);
    if (reference == 0) {
      throw new Raise(NullPointerException.class, null);
    }
    return vm.heap.get(reference);
  }

  /** Calls a method that has bytecode, with arguments from the caller's stack. */
  void enter(VmMethod method) {
    Frame caller = frame();
    if (caller.depth == MAX_DEPTH) {
      throw new Raise(StackOverflowError.class, null);
    }
    Frame callee = new Frame(method, caller);
    caller.top -= method.argumentSlots;
    System.arraycopy(caller.values, caller.top, callee.values, 0, method.argumentSlots);
    System.arraycopy(caller.taints, caller.top, callee.taints, 0, method.argumentSlots);
    begin(callee);
  }

  /** Calls a method that has bytecode, with arguments that take a slot each. */
  void call(VmMethod method, long... arguments) {
    Frame callee = new Frame(method, frame);
    System.arraycopy(arguments, 0, callee.values, 0, arguments.length);
    begin(callee);
  }

  private void begin(Frame callee) {
    frame = callee;
    VmMethod method = callee.method;
    if (method.isConstructor()) {
      callee.constructed = callee.values[0];
    } else if (Modifier.isSynchronized(method.node.access)) {
      callee.monitor =
          method.isStatic() ? vm.heap.mirror(method.owner) : vm.heap.get(callee.values[0]);
      enterMonitor(callee.monitor, 1);
    }
  }

  /** Drops the top frame. Its monitor must have been released. */
  void leave() {
    frame = frame().caller;
  }

  void enterMonitor(HeapObject monitor, int times) {
    if (holds.merge(monitor, times, Integer::sum) == times) {
      memory.lock(monitor);
    }
  }

  void exitMonitor(HeapObject monitor, int times) {
    Integer held = holds.get(monitor);
    if (held == null) {
      throw new Raise(IllegalMonitorStateException.class, "current thread is not owner");
    } else if (held > times) {
      holds.put(monitor, held - times);
    } else {
      holds.remove(monitor);
      memory.unlock(monitor);
    }
  }
}
