package dev.fenceline.sim.jvm;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.jdk.JdkModel;
import dev.fenceline.sim.jvm.bind.Output;
import dev.fenceline.sim.jvm.bind.Vm;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.interpreter.Mirrors;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.loops.Lookahead;
import dev.fenceline.sim.jvm.memory.Joins;
import dev.fenceline.sim.jvm.memory.SlotLocation;
import dev.fenceline.sim.jvm.memory.Weakening;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Reduction;
import dev.fenceline.sim.jvm.shortcuts.Restart;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import dev.fenceline.sim.jvm.threads.Ending;
import dev.fenceline.sim.jvm.threads.ThreadTable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Java test as a program. Its main thread runs alone, once, until it starts another, has to wait,
 * or comes to a choice. Every execution begins from the heap and the stack that this setup leaves.
 */
public final class JvmProgram implements Program {
  private static final long SETUP_INSTRUCTIONS = 50_000_000;

  private final ClassFiles files;
  private final Launch launch;
  private final int cpus;
  private final Weakening weakening;
  private final Shortcuts shortcuts;
  private final ThreadTable threads;
  private boolean mirrored;
  private boolean isLaidOut;
  private @Nullable Setup setup;
  private long instructions;

  private record Setup(Vm vm, VmThread main, Lookahead lookahead) {}

  /** All that must be known in advance for a search to take the same course again. */
  public record Knowledge(List<Integer> refuted, List<Integer> threadParents) {
    public static final Knowledge NONE = new Knowledge(List.of(), List.of());
  }

  public JvmProgram(
      ClassFiles files,
      Launch launch,
      JvmOptions options,
      Weakening weakening,
      Knowledge knowledge) {
    this.files = files;
    this.launch = launch;
    this.cpus = options.cpus();
    this.weakening = weakening;
    this.shortcuts = new Shortcuts(options.switchedOff(), knowledge.refuted);
    this.threads = new ThreadTable(knowledge.threadParents);
  }

  /** Lets a debugger see the setup. */
  public void mirrorSetup() {
    mirrored = true;
  }

  /** Gives objects real addresses, and makes every access a request of threads that never spin. */
  public void layOut() {
    isLaidOut = true;
  }

  /**
   * Runs a back end over this program, and again from the start whenever that refutes an
   * assumption. Strands may be started only within.
   *
   * @throws UnsupportedException if the test does something that cannot be simulated
   * @throws BadClassException if it needs a class that cannot be read
   */
  public <T> T search(Supplier<T> backEnd, Runnable onRestart) {
    while (true) {
      try {
        setup = setup == null ? runSetup() : setup;
        vm().memory.restart();
        vm().lives.restart();
        setup.lookahead.restart();
        return backEnd.get();
      } catch (Restart restart) {
        setup = restart.fromScratch ? null : setup;
        onRestart.run();
      } catch (UnsupportedException e) {
        setup = null; // it may have stopped halfway through an initialiser
        throw e;
      }
    }
  }

  private Setup runSetup() {
    Vm vm = new Vm(files, JdkModel.STAND_INS.intrinsics, shortcuts, weakening, threads, cpus);
    VmThread main = VmThread.main(vm.heap);
    launch.begin(main, vm);
    Stream.of(String.class, System.class, Thread.class)
        .forEach(type -> vm.initializers.isReady(main, vm.classes.of(type)));
    Supplier<Boolean> run =
        () ->
            shortcuts.take(Reduction.SETUP_ONCE)
                && vm.interpreter.runAlone(main, SETUP_INSTRUCTIONS);
    vm.interpreter.mirroring(mirrored ? new Mirrors(vm.names) : null, run);
    if (isLaidOut) {
      vm.heap.layOut();
    }
    return new Setup(vm, main, new Lookahead(vm.interpreter, shortcuts));
  }

  private Vm vm() {
    return requireNonNull(setup).vm;
  }

  /** Returns how many instructions the threads have run since {@link #layOut}. */
  public long instructions() {
    return instructions;
  }

  /** Returns how many operations a workload has completed. */
  public long operations() {
    return vm().operations;
  }

  @Override
  public int threads() {
    return threads.size();
  }

  @Override
  public Strand start(int number) {
    return start(number, thread -> {});
  }

  private Strand start(int number, Consumer<VmThread> onStart) {
    Setup ready = requireNonNull(setup);
    VmThread thread = number == 0 ? ready.main.fork() : ready.vm.lives.unborn(number);
    onStart.accept(thread);
    return !isLaidOut
        ? new JvmStrand(
            ready.vm,
            thread,
            ready.lookahead,
            launch.freezes() && number > 0 && number <= launch.threads().size())
        : new SteadyStrand(thread, ready.vm.interpreter, done -> instructions += done);
  }

  /** Starts a strand in which a debugger's breakpoints are hit. */
  public Strand startMirrored(int number) {
    Strand strand = start(number);
    Mirrors mirrors = new Mirrors(vm().names);
    return answer -> vm().interpreter.mirroring(mirrors, () -> strand.next(answer));
  }

  /**
   * Returns what an execution prints. {@code rerun} takes it through the strands that it is
   * offered.
   */
  public String printedBy(Consumer<IntFunction<Strand>> rerun) {
    Output output = vm().output;
    return output.of(() -> rerun.accept(number -> start(number, output::listenTo)));
  }

  /** Returns what it means that a thread stopped at this request. */
  public static Ending endingAt(Request last) {
    if (last instanceof Request.End end) {
      return (Ending) end.result();
    }
    return last.site().origin() instanceof Ending.Stall stall ? stall : new Ending.Unborn();
  }

  @Override
  public Standing standingAt(Request request) {
    Ending ending = endingAt(request);
    if (ending instanceof Ending.Failure || ending instanceof Ending.Aborted) {
      return Standing.FATAL;
    }
    return ending instanceof Ending.Stall stall && !stall.daemon()
        ? Standing.AWAITED
        : Standing.DISPENSABLE;
  }

  @Override
  public long longestHoldUp() {
    return vm().time.longestHoldUp();
  }

  @Override
  public void heldBackBy(List<Request> loads) {
    shortcuts.refute(
        loads.stream().filter(Request.Load.class::isInstance).map(Joins::unjoined).toList());
    shortcuts.insistOn(Bound.KEPT_DEPENDENCIES);
  }

  @Override
  public void countedOnSeeingAPlainStore() {
    shortcuts.insistOn(Bound.SEEN_PLAIN_STORES);
  }

  /** Hears of a data race. */
  public void racedOn(SlotLocation location) {
    if (location.mightTear()) {
      shortcuts.take(Bound.NO_TEARING);
    }
  }

  /** Hears that a thread stalled for good, and starts again if it was given up on too soon. */
  public void reconsider(Ending.Stall stall) {
    if (stall.doubt() != null) {
      shortcuts.refute(stall.doubt());
    } else if (stall.daemon() && stall.kind() == Ending.Stall.Kind.COMPUTING) {
      shortcuts.insistOn(Bound.ENDLESS_WORK);
    }
  }

  /** Starts naming objects afresh, for a trace of one execution, and returns its threads' names. */
  public List<String> beginTrace(ToLongFunction<Location> finalValues) {
    vm().names.reset();
    return vm().lives.name(vm().names, finalValues);
  }

  /** Goes on to name objects by the fields that hold them, where a trace would number them. */
  public void nameByHolders(ToLongFunction<Location> finalValues) {
    vm().names.followHolders((object, slot) -> vm().memory.finalValue(object, slot, finalValues));
  }

  public Knowledge knowledge() {
    return new Knowledge(shortcuts.refuted(), threads.parents());
  }

  /** Returns the shortcuts that the search has leaned on so far. */
  public List<Shortcut> shortcuts() {
    return shortcuts.taken();
  }
}
