package dev.fenceline.sim.jvm;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Java test as a program. Its main thread runs alone, once, until it starts another or has to
 * wait. Every execution begins from the heap and the stack that this setup leaves.
 *
 * <p>Any call that runs a strand may throw {@link Facts.Learnt}. The caller must then call {@link
 * #restart}, and drop its back end.
 */
public final class JvmProgram implements Program {
  private static final long SETUP_INSTRUCTIONS = 50_000_000;

  private final Vm vm;
  private final VmThread main;
  private Sharing sharing;

  /** All that must be known in advance for a search to take the same course again. */
  public record Knowledge(List<Integer> facts, List<Integer> threadParents) {
    public static final Knowledge NONE = new Knowledge(List.of(), List.of());
  }

  /**
   * Runs the setup, where a debugger can see it if {@code mirrored}.
   *
   * @throws UnsupportedException if it does something that cannot be simulated
   * @throws BadClassException if it needs a class that cannot be read
   */
  public JvmProgram(
      ClassFiles files,
      Launch launch,
      JvmOptions options,
      Weakening weakening,
      Knowledge knowledge,
      boolean mirrored) {
    vm =
        new Vm(
            files,
            options,
            weakening,
            launch.freeze(),
            new Facts(knowledge.facts),
            new ThreadTable(knowledge.threadParents));
    sharing = new Sharing(vm);
    main = new VmThread(vm, 0, 0, null);
    main.threadObject = vm.mainThreadObject();
    main.mirrors = mirrored ? new Mirrors(vm) : null;
    Heap heap = vm.heap;
    long[] types =
        launch.constructors().stream()
            .mapToLong(
                name -> heap.mirror(vm.classes.named(name.substring(0, name.indexOf('.')))).id)
            .toArray();
    main.call(
        vm.guest("Launcher", "main"),
        launch.plan(),
        heap.constantArray(Class[].class, types).id,
        strings(launch.constructors()),
        strings(launch.methods()));
    Stream.of(String.class, System.class, Thread.class)
        .forEach(type -> vm.initializers.isReady(vm.classes.of(type), main));
    Interpreter interpreter = new Interpreter(main);
    Interpreter.Stop stop = interpreter.run();
    while (stop == Interpreter.Stop.LOOP_HEAD && main.instructions < SETUP_INSTRUCTIONS) {
      stop = interpreter.run();
    }
    vm.initialStateChanged = false;
  }

  private long strings(List<String> texts) {
    return vm.heap.constantArray(
            String[].class, texts.stream().mapToLong(text -> vm.heap.string(text).id).toArray())
        .id;
  }

  /** Gives objects real addresses, and makes every access a request of threads that never spin. */
  public void layOut(ClassLoader loader) {
    vm.heap.layOut(new Layout(loader));
  }

  /** Returns how many instructions the threads have run since {@link #layOut}. */
  public long instructions() {
    return vm.instructions;
  }

  /** Returns how many operations a workload has completed. */
  public long operations() {
    return vm.operations;
  }

  public void restart() {
    sharing = new Sharing(vm);
  }

  @Override
  public int threads() {
    return vm.threads.size();
  }

  @Override
  public Strand start(int number) {
    return vm.heap.layout == null
        ? new JvmStrand(newThread(number), sharing)
        : new SteadyStrand(newThread(number));
  }

  /** Starts a strand in which a debugger's breakpoints are hit. */
  public Strand startMirrored(int number) {
    VmThread thread = newThread(number);
    thread.mirrors = new Mirrors(vm);
    return new JvmStrand(thread, sharing);
  }

  private VmThread newThread(int number) {
    if (number == 0) {
      return main.fork(sharing);
    }
    VmThread thread = new VmThread(vm, number, vm.threads.lineage(number), null);
    ThreadMemory memory = new ThreadMemory(thread, sharing);
    thread.memory = memory;
    memory.awaitStart(
        (value, taint) -> {
          StartLocation.Start start = vm.heap.get(value).payload(StartLocation.Start.class);
          thread.threadObject = start.threadObject();
          thread.daemon = start.daemon();
          thread.clock = start.clock();
          thread.call(vm.guest("Launcher", "thread"), start.threadObject());
        });
    return thread;
  }

  /** Returns what it means that a thread stopped at this request. */
  public Ending endingOf(int thread, Request last, ToLongFunction<Location> finalValues) {
    if (last instanceof Request.End end) {
      return (Ending) end.result();
    } else if (last.site().origin() instanceof Ending.Stall stall) {
      return stall;
    } else if (last.site().origin() instanceof CallSite join) {
      StartLocation.Start start = startOf(thread, finalValues);
      return new Ending.Stall(join, true, start != null && start.daemon(), 0, false);
    }
    return new Ending.Unborn();
  }

  /** Learns that a stalled thread was given up on too soon, if that may be so. */
  public void reconsider(Ending.Stall stall) {
    if (stall.doubt() != 0) {
      vm.facts.learn(stall.doubt());
    }
  }

  /** Starts naming objects afresh, for a trace of one execution, and returns its threads' names. */
  public List<String> beginTrace(ToLongFunction<Location> finalValues) {
    vm.names.reset();
    vm.names.give(vm.heap.get(vm.mainThreadObject()), "main");
    List<String> names = new ArrayList<>(List.of("main"));
    for (int thread = 1; thread < threads(); thread++) {
      StartLocation.Start start = startOf(thread, finalValues);
      names.add(start == null ? "" : start.name());
      if (start != null) {
        vm.names.give(vm.heap.get(start.threadObject()), start.name());
      }
    }
    return names;
  }

  private StartLocation.@Nullable Start startOf(int thread, ToLongFunction<Location> finalValues) {
    long value = finalValues.applyAsLong(sharing.start(thread));
    return value == 0 ? null : vm.heap.get(value).payload(StartLocation.Start.class);
  }

  public Knowledge knowledge() {
    return new Knowledge(vm.facts.list(), List.copyOf(vm.threads.parents));
  }

  /** Returns the bounds that have made a difference so far. */
  public List<Bound> bounds() {
    return List.copyOf(vm.bounds);
  }
}
