package dev.fenceline.sim.jvm;

import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.guest.Initialization;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Class initialisation. Most initialisers only fill in their own class, and so have the same effect
 * whenever they run. Those are <i>hoisted</i>: run once, at first use, as if before the test began,
 * so that they order nothing. Any other runs in each execution, under Java's locking protocol.
 */
final class Initializers {
  private static final long MAX_INSTRUCTIONS = 200_000_000;

  private enum Status {
    UNTOUCHED,
    HOISTING,
    HOISTED,
    IN_EACH_EXECUTION
  }

  private static final class State {
    Status status = Status.UNTOUCHED;
    HeapObject statics;

    State(HeapObject statics) {
      this.statics = statics;
    }
  }

  private final Vm vm;
  private @Nullable State[] states = new State[256];

  Initializers(Vm vm) {
    this.vm = vm;
  }

  HeapObject statics(VmClass type) {
    return stateOf(type).statics;
  }

  HeapObject protocol(VmClass type) {
    return vm.heap.constant(Initialization.class, type);
  }

  /** Returns false if the thread must initialise the class first; its instruction then repeats. */
  boolean isReady(VmClass type, VmThread thread) {
    State state = stateOf(type);
    if (state.status == Status.HOISTED || isSettled(type, state, thread)) {
      return true;
    }
    if (thread.initializer != null) {
      throw new SetupMemory.NotHoistable();
    }
    thread.frame().repeat();
    isReady(vm.classes.of(Initialization.class), thread);
    thread.call(vm.guest("Initialization", "ensure"), vm.heap.mirror(type).id);
    return false;
  }

  private boolean isSettled(VmClass type, State state, VmThread thread) {
    if (state.status == Status.UNTOUCHED) {
      hoist(type, state, thread);
    }
    return switch (state.status) {
      // Two initialisers that need each other can deadlock, which hoisting would hide.
      case HOISTING ->
          type == thread.initializer || !type.isUserClass() || isTrivial(thread.initializer);
      case IN_EACH_EXECUTION ->
          thread.usableClasses.contains(type) || protocol(type).initial(0) == Initialization.DONE;
      default -> true;
    };
  }

  private static boolean isTrivial(@Nullable VmClass initializer) {
    return initializer != null && initializer.declaredMethod("<clinit>()V") == null;
  }

  private void hoist(VmClass type, State state, VmThread needer) {
    state.status = Status.HOISTING;
    VmThread thread = new VmThread(vm, -1, type.name.hashCode(), type);
    thread.threadObject = vm.mainThreadObject();
    boolean hoisted;
    try {
      hoisted = runInitializer(type, thread);
    } catch (SetupMemory.NotHoistable e) {
      hoisted = false;
    }
    if (!hoisted && !type.isUserClass()) {
      String cause = thread.thrown == 0 ? "" : ", which throws " + vm.heap.get(thread.thrown).type;
      throw new UnsupportedException("the initialiser of " + type + cause);
    }
    state.status = hoisted ? Status.HOISTED : Status.IN_EACH_EXECUTION;
    if (!hoisted) {
      state.statics = vm.heap.allocateStatics(type);
    }
    if (((SetupMemory) thread.memory).changedOlderObjects()) {
      vm.initialStateChanged = true;
    }
    if (vm.initialStateChanged && needer.memory instanceof ThreadMemory) {
      vm.initialStateChanged = false;
      throw new Facts.Learnt();
    }
  }

  private boolean runInitializer(VmClass type, VmThread thread) {
    for (VmClass supertype : type.initializedFirst()) {
      isReady(supertype, thread);
    }
    VmMethod initializer = type.declaredMethod("<clinit>()V");
    if (initializer == null || Intrinsics.ALL.find(initializer) != null) {
      return true;
    }
    thread.call(initializer);
    Interpreter interpreter = new Interpreter(thread);
    Interpreter.Stop stop = interpreter.run();
    while (stop == Interpreter.Stop.LOOP_HEAD && thread.instructions < MAX_INSTRUCTIONS) {
      stop = interpreter.run();
    }
    return stop == Interpreter.Stop.END && thread.thrown == 0;
  }

  private State stateOf(VmClass type) {
    if (type.id >= states.length) {
      states = Arrays.copyOf(states, 2 * type.id);
    }
    State state = states[type.id];
    if (state == null) {
      state = new State(vm.heap.allocateStatics(type));
      states[type.id] = state;
    }
    return state;
  }
}
