package dev.fenceline.sim.jvm.threads;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.Upcall;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.interpreter.Interpreter;
import dev.fenceline.sim.jvm.interpreter.NotAlone;
import dev.fenceline.sim.jvm.interpreter.Register;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.memory.Hoisting;
import dev.fenceline.sim.jvm.shortcuts.Restart;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Class initialisation. Most initialisers only fill in their own class, and so have the same effect
 * whenever they run. Those are <i>hoisted</i>: run once, at first use, as if before the test began,
 * so that they order nothing. Any other runs in each execution, under Java's locking protocol.
 */
public final class Initializers {
  /** What the first slot of a {@link #protocol} holds once its class is initialised. */
  public static final int DONE = 2;

  private static final String INITIALIZER = "<clinit>()V";
  private static final long MAX_INSTRUCTIONS = 200_000_000;

  /** The classes that are not hoisted, and that the thread may use without asking again. */
  private static final Register<Set<VmClass>> USABLE = Register.of(Set.of());

  private enum Status {
    HOISTING,
    HOISTED,
    IN_EACH_EXECUTION
  }

  private record LookUp(VmMethod method, List<Long> arguments) {}

  private final Map<LookUp, OptionalLong> lookedUp = new HashMap<>();

  /** The classes that a superclass's hoisted initialiser has needed, after the setup. */
  private final Set<VmClass> broughtAlong = new HashSet<>();

  private final ClassTable classes;
  private final Heap heap;
  private final Shortcuts shortcuts;
  private final Interpreter interpreter;
  private final Hoisting hoisting;
  private @Nullable Status[] statuses = {};

  public Initializers(
      ClassTable classes,
      Heap heap,
      Shortcuts shortcuts,
      Interpreter interpreter,
      Hoisting hoisting) {
    this.classes = classes;
    this.heap = heap;
    this.shortcuts = shortcuts;
    this.interpreter = interpreter;
    this.hoisting = hoisting;
  }

  /** Returns the object through which threads agree on who initialises a class. */
  public HeapObject protocol(VmClass type) {
    return heap.constant(classes.method(Upcall.INITIALIZE).owner, type, unused -> {});
  }

  public static void setUsable(VmThread thread, VmClass type, boolean usable) {
    Set<VmClass> types = new HashSet<>(thread.get(USABLE));
    if (usable ? types.add(type) : types.remove(type)) {
      thread.set(USABLE, types);
    }
  }

  /** Returns false if the thread must initialise the class first; its instruction then repeats. */
  @CanIgnoreReturnValue
  public boolean isReady(VmThread thread, VmClass type) {
    if (type.id >= statuses.length) {
      statuses = Arrays.copyOf(statuses, 2 * type.id + 1);
    }
    if (statuses[type.id] == Status.HOISTED || isSettled(thread, type)) {
      return true;
    } else if (thread.isHoisted()) {
      throw new NotAlone();
    }
    thread.frame().repeat();
    isReady(thread, classes.method(Upcall.INITIALIZE).owner);
    thread.call(classes.method(Upcall.INITIALIZE), heap.mirror(type).id);
    return false;
  }

  private boolean isSettled(VmThread thread, VmClass type) {
    if (statuses[type.id] == null) {
      if (comesWithItsSuperclass(thread, type)) {
        return true;
      }
      hoist(type, thread);
    }
    VmClass needer = thread.hoistedFor();
    return switch (requireNonNull(statuses[type.id])) {
      // Two initialisers that need each other can deadlock, which hoisting would hide.
      case HOISTING ->
          type == needer || !type.isUserClass() || (needer != null && needer.isPrivateTo(type));
      case IN_EACH_EXECUTION ->
          thread.get(USABLE).contains(type) || protocol(type).initial(0) == DONE;
      case HOISTED -> true;
    };
  }

  /**
   * An initialiser that makes an instance of its own subclass can deadlock, but only with a thread
   * that begins with the subclass. So it is hoisted until some thread may have.
   */
  private boolean comesWithItsSuperclass(VmThread thread, VmClass type) {
    VmClass parent = type.superclass;
    if (parent == null || !parent.isUserClass() || type.declaredMethod(INITIALIZER) != null) {
      return false;
    } else if (thread.hoistedFor() == parent) {
      if (hoisting.isSetupOver()) {
        broughtAlong.add(type);
      }
      return type.initializedFirst().stream().allMatch(first -> isReady(thread, first));
    } else if (broughtAlong.contains(type) && statuses[parent.id] == Status.HOISTED) {
      VmClass asker = thread.isIdle() ? null : thread.frame().method.owner;
      if (asker == parent || asker == type) {
        return true;
      }
      shortcuts.refute(Hoisting.of(parent));
    }
    return false;
  }

  private void hoist(VmClass type, VmThread needer) {
    heap.statics(type);
    statuses[type.id] = Status.HOISTING;
    boolean hoisted = false;
    try {
      hoisted = (!type.isUserClass() || shortcuts.take(Hoisting.of(type))) && runAlone(type);
    } catch (Restart halfway) {
      throw new Restart(true);
    } finally {
      statuses[type.id] =
          hoisted ? Status.HOISTED : type.isUserClass() ? Status.IN_EACH_EXECUTION : null;
      if (!hoisted) {
        heap.resetStatics(type);
      }
    }
    restartIfSeenChanging(needer);
  }

  private void restartIfSeenChanging(VmThread needer) {
    if (!needer.isHoisted() && hoisting.takeChanges() && !needer.isAlone()) {
      throw new Restart(false);
    }
  }

  /**
   * Runs a look-up of the JDK's as if before the test, once for each list of arguments. Returns
   * nothing if it throws, or if it matters when it runs; the thread must then run it itself.
   */
  public OptionalLong lookUp(VmThread needer, VmMethod method, long[] arguments) {
    if (!shortcuts.take(Hoisting.of(method))) {
      return OptionalLong.empty();
    }
    LookUp key = new LookUp(method, LongStream.of(arguments).boxed().toList());
    OptionalLong result = lookedUp.get(key);
    if (result == null) {
      result = runAlone(method, arguments);
      lookedUp.put(key, result);
      restartIfSeenChanging(needer);
    }
    return result;
  }

  private OptionalLong runAlone(VmMethod method, long[] arguments) {
    VmThread thread = VmThread.lookingUp(heap, method, lookedUp.size());
    thread.call(method, arguments);
    try {
      if (interpreter.runAlone(thread, MAX_INSTRUCTIONS)) {
        return thread.thrown() == 0 ? OptionalLong.of(thread.result) : OptionalLong.empty();
      }
    } catch (Restart halfway) {
      throw new Restart(true);
    }
    shortcuts.forgo(Hoisting.of(method));
    throw new Restart(true); // it may have left the JDK's caches half done
  }

  private boolean runAlone(VmClass type) {
    VmThread thread = VmThread.initializing(heap, type);
    VmMethod initializer = type.declaredMethod(INITIALIZER);
    boolean ended;
    try {
      type.initializedFirst().forEach(supertype -> isReady(thread, supertype));
      if (initializer != null) {
        thread.call(initializer);
      }
      ended = interpreter.runAlone(thread, MAX_INSTRUCTIONS) && thread.thrown() == 0;
    } catch (NotAlone e) {
      ended = false;
    }
    if (!ended && !type.isUserClass()) {
      String cause = thread.thrown() == 0 ? "" : ", which throws " + heap.get(thread.thrown()).type;
      throw new UnsupportedException("the initialiser of " + type + cause);
    }
    return ended;
  }
}
