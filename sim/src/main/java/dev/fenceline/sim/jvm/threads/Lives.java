package dev.fenceline.sim.jvm.threads;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.Idling;
import dev.fenceline.sim.jvm.classes.Upcall;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Names;
import dev.fenceline.sim.jvm.interpreter.Action;
import dev.fenceline.sim.jvm.interpreter.Address;
import dev.fenceline.sim.jvm.interpreter.CallSite;
import dev.fenceline.sim.jvm.interpreter.Receiver;
import dev.fenceline.sim.jvm.interpreter.Register;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.memory.Memory;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How threads start, what they record, and how they end. */
public final class Lives {
  private static final Register<StartLocation.Start> SELF =
      Register.of(new StartLocation.Start(0, "main", false, -1));
  private static final Register<Integer> CHILDREN = Register.of(0);
  private static final Register<List<String>> OUTCOMES = Register.of(List.of());
  private static final Register<List<Ending.Operation>> OPERATIONS = Register.of(List.of());
  private static final Register<Optional<Ending>> EARLY_END = Register.of(Optional.empty());

  public final Symmetry symmetry;
  private final ClassTable classes;
  private final Heap heap;
  private final Memory memory;
  private final ThreadTable table;
  public final int mainObject;
  private final Map<Integer, Location> starts = new HashMap<>();

  public Lives(
      ClassTable classes, Heap heap, Memory memory, ThreadTable table, Shortcuts shortcuts) {
    this.symmetry = new Symmetry(shortcuts);
    this.classes = classes;
    this.heap = heap;
    this.memory = memory;
    this.table = table;
    this.mainObject = heap.constant(Thread.class, "the main thread").id;
  }

  /** Forgets all locations, for a new search. */
  public void restart() {
    starts.clear();
  }

  private Location startOf(int thread) {
    return starts.computeIfAbsent(
        thread, unused -> new StartLocation(memory.newLocationId(), heap));
  }

  /** Returns a reference to its {@code Thread}. */
  public int objectOf(VmThread thread) {
    thread.requireIdentity();
    return thread.number <= 0 ? mainObject : threadObjectOf(thread);
  }

  static int threadObjectOf(VmThread thread) {
    return thread.get(SELF).threadObject();
  }

  static int elderOf(VmThread thread) {
    return thread.get(SELF).elder();
  }

  /** Returns a thread other than main, which waits to be started. */
  public VmThread unborn(int number) {
    VmThread thread = VmThread.started(heap, number, table.lineage(number));
    Location start = startOf(number);
    thread.ask(
        new Action(
            site -> new Request.Await(site, start),
            (value, taint) -> {
              thread.set(SELF, heap.get(value).payload(StartLocation.Start.class));
              thread.call(classes.method(Upcall.RUN_THREAD), objectOf(thread));
            }));
    return thread;
  }

  /**
   * {@code predecessorAgo} says how many threads ago its parent started the one that it is
   * symmetric to, and is zero for none.
   */
  public void start(
      VmThread parent, HeapObject child, String name, boolean daemon, int predecessorAgo) {
    parent.requireOthers();
    int ordinal = parent.get(CHILDREN);
    parent.set(CHILDREN, ordinal + 1);
    int number = table.childOf(parent.number, ordinal);
    int elder = predecessorAgo == 0 ? -1 : table.childOf(parent.number, ordinal - predecessorAgo);
    if (elder >= 0) {
      symmetry.add(elder, number);
    }
    Location start = startOf(number);
    long value =
        heap.constant(Object.class, new StartLocation.Start(child.id, name, daemon, elder)).id;
    parent.ask(
        new Action(site -> new Request.Store(site, start, Mode.RELEASE, value), Receiver.NOBODY));
  }

  /** Waits for the one store that a slot ever gets. */
  public void await(VmThread thread, Address address) {
    thread.requireOthers();
    Location location =
        requireNonNull(
            memory.locate(thread, address.object(), address.slot(), Mode.ACQUIRE, false));
    thread.ask(
        new Action(
            site ->
                new Request.Await(stalled(thread, site, Ending.Stall.Kind.BLOCKED, null), location),
            address.taint(),
            address.taint(),
            Receiver.NOBODY));
  }

  /**
   * Returns the site of a request that may never be answered, whose origin says what that means.
   */
  public static Site stalled(
      VmThread thread, Site site, Ending.Stall.Kind kind, @Nullable Assumption doubt) {
    Ending.Stall stall =
        new Ending.Stall(
            thread.site(), kind, thread.get(SELF).daemon() || isOutOfWork(thread.site()), doubt);
    return new Site(site.index(), site.dependencies(), stall, site.time());
  }

  private static boolean isOutOfWork(CallSite wait) {
    for (CallSite site = wait; site != null; site = site.caller()) {
      VmMethod method = site.method();
      if (method.idling != Idling.NEVER) {
        return method.idling == Idling.IN_ANY_CALL
            || wait.asker(type -> type.superclass == null) == method.owner;
      }
    }
    return false;
  }

  public static void record(VmThread thread, String outcome) {
    append(thread, OUTCOMES, outcome);
  }

  public static void record(VmThread thread, Ending.Operation operation) {
    append(thread, OPERATIONS, operation);
  }

  private static <T> void append(VmThread thread, Register<List<T>> register, T item) {
    thread.requireIdentity();
    thread.set(register, Stream.concat(thread.get(register).stream(), Stream.of(item)).toList());
  }

  public static boolean hasRecordedOperations(VmThread thread) {
    return !thread.get(OPERATIONS).isEmpty();
  }

  /** Notes how the thread will have ended, once it has. */
  public static void endAs(VmThread thread, Ending ending) {
    thread.set(EARLY_END, Optional.of(ending));
  }

  public static Ending endingOf(VmThread thread) {
    return thread
        .get(EARLY_END)
        .orElseGet(() -> new Ending.Return(thread.get(OUTCOMES), thread.get(OPERATIONS)));
  }

  /** Names each thread's object for a trace, and returns the names. An unborn one's is empty. */
  public List<String> name(Names names, ToLongFunction<Location> finalValues) {
    names.give(heap.get(mainObject), "main");
    List<String> all = new ArrayList<>(List.of("main"));
    for (int thread = 1; thread < table.size(); thread++) {
      long value = finalValues.applyAsLong(startOf(thread));
      StartLocation.Start start =
          value == 0 ? null : heap.get(value).payload(StartLocation.Start.class);
      all.add(start == null ? "" : start.name());
      if (start != null) {
        names.give(heap.get(start.threadObject()), start.name());
      }
    }
    return all;
  }
}
