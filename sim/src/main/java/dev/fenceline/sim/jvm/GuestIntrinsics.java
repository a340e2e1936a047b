package dev.fenceline.sim.jvm;

import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.classes.Adapters;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.classes.VmMethod;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;

/** The natives of the guest package, and the static methods of {@code Simulator}. */
final class GuestIntrinsics {
  /** A test that waits this long means that the wait should not run out. */
  private static final long LONG_TIMEOUT_NANOS = 500_000_000;

  private static final int INTERRUPTS = Facts.of(Facts.Kind.INTERRUPTS, 0);

  /** How many frames tell one timed wait from another. */
  private static final int WAIT_DEPTH = 12;

  private GuestIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in("dev/fenceline/sim/Simulator")
        .add("outcome", call -> call.forward(call.vm.guest("Launcher", "outcome")))
        .add("inParallel", call -> call.forward(call.vm.guest("Launcher", "inParallel")));
    intrinsics
        .in(Vm.GUEST_PACKAGE + "Vm")
        .add("beginConcurrency", GuestIntrinsics::beginConcurrency)
        .add("currentThread", GuestIntrinsics::currentThread)
        .add("spawn", GuestIntrinsics::spawn)
        .add(
            "awaitEnd",
            call ->
                ((ThreadMemory) call.thread.memory)
                    .await(
                        new Memory.Address(
                            call.object(0),
                            call.vm.classes.of(Thread.class).field("ended").slot(),
                            call.taint(0))))
        .add("interruptsHappen", GuestIntrinsics::interruptsHappen)
        .add("noteInterrupt", GuestIntrinsics::noteInterrupt)
        .add("timesOut", GuestIntrinsics::timesOut)
        .add("wakesSpuriously", GuestIntrinsics::wakesSpuriously)
        .add("passTime", call -> call.thread.clock += call.decisive(0))
        .add("choose", call -> call.thread.memory.choose(call.integer(0), call::give))
        .add("random", call -> call.give(Hashes.mix(call.thread.lineage, call.thread.randoms++)))
        .add("exitFully", GuestIntrinsics::exitFully)
        .add("reenter", call -> call.thread.enterMonitor(call.object(0), call.integer(1)))
        .add("waitSet", call -> call.thread.memory.load(waitSet(call), Mode.PLAIN, call::give))
        .add(
            "setWaitSet",
            call ->
                call.thread.memory.store(
                    waitSet(call), Mode.PLAIN, call.value(1), call.taint(1), () -> {}))
        .add("initializationOf", call -> call.give(call.vm.initializers.protocol(call.type(0))))
        .add("setUsable", GuestIntrinsics::setUsable)
        .add("initializeSupertypes", GuestIntrinsics::initializeSupertypes)
        .add(
            "runInitializer",
            call ->
                Optional.ofNullable(call.type(0).declaredMethod("<clinit>()V"))
                    .ifPresent(call.thread::call))
        .add("allocate", GuestIntrinsics::allocate)
        .add("nameless", call -> call.object(0).nameless = true)
        .add("hide", call -> call.object(0).hidden = true)
        .add("runTask", call -> call.forward(call.object(0).type.method("run()V")))
        .add("operate", GuestIntrinsics::operate)
        .add("requests", call -> call.give(call.thread.requests))
        .add(
            "operated",
            call ->
                call.thread.operations.add(
                    new Ending.Operation(
                        call.integer(0), call.integer(1), call.integer(2), call.text(3))))
        .add("completed", call -> call.vm.operations++)
        .add("call", GuestIntrinsics::callByName)
        .add("outcome", call -> call.thread.outcomes.add(call.text(0)))
        .add(
            "fail",
            call ->
                call.thread.failure =
                    new Ending.Failure(
                        call.text(0),
                        call.value(1) == 0 ? null : call.object(1).payload(CallSite.class)))
        .add("backtrace", GuestIntrinsics::backtrace)
        .add("format", HostIntrinsics::format)
        .add(
            "invoke",
            call ->
                call.thread.call(
                    call.vm.adapters.spreading(
                        HandleIntrinsics.handleOf(call.object(0).payload(VmMethod.class))),
                    call.decisive(1),
                    call.decisive(2)))
        .add(
            "handleOf",
            call -> HandleIntrinsics.giveHandle(call, call.object(0).payload(VmField.class)));
  }

  private static void beginConcurrency(Call call) {
    if (call.thread.memory instanceof SetupMemory) {
      call.thread.wantsConcurrency = true;
    }
  }

  private static void currentThread(Call call) {
    if (call.thread.initializer != null && call.thread.initializer.isUserClass()) {
      call.thread.wantsConcurrency = true; // it matters which thread this is
    }
    call.give(call.thread.threadObject);
  }

  private static void spawn(Call call) {
    VmThread parent = call.thread;
    HeapObject thread = call.object(0);
    parent.finalFields.onThreadStarted(thread);
    StartLocation.Start start =
        new StartLocation.Start(thread.id, call.text(1), call.integer(2) != 0, parent.clock);
    int child = call.vm.threads.childOf(parent.number, parent.spawned++);
    ((ThreadMemory) parent.memory).start(child, call.vm.heap.constant(Object.class, start).id);
  }

  private static void interruptsHappen(Call call) {
    call.give(call.thread.memory instanceof SetupMemory || call.vm.facts.holds(INTERRUPTS));
  }

  private static void noteInterrupt(Call call) {
    if (call.thread.memory instanceof SetupMemory) {
      call.thread.wantsConcurrency = true;
      call.retry();
    } else {
      call.vm.facts.learn(INTERRUPTS);
    }
  }

  private static void timesOut(Call call) {
    long nanos = call.decisive(0);
    VmThread thread = call.thread;
    int fact = Facts.of(Facts.Kind.TIMES_OUT, thread.site().hash(WAIT_DEPTH));
    boolean suspended = nanos >= LONG_TIMEOUT_NANOS && !call.vm.facts.holds(fact);
    thread.suspendedTimeout = suspended ? fact : 0;
    if (suspended) {
      call.vm.bounds.add(Bound.LONG_TIMEOUTS);
    } else {
      thread.clock += nanos;
    }
    call.give(nanos > 0 && !suspended);
  }

  private static void wakesSpuriously(Call call) {
    if (call.vm.options.spuriousWakeups()) {
      AtomicAccess.maybeSpurious(call.thread, call::give);
    } else {
      call.vm.bounds.add(Bound.NO_SPURIOUS_WAKEUPS);
      call.give(false);
    }
  }

  private static void exitFully(Call call) {
    int holds = call.thread.holds.getOrDefault(call.object(0), 0);
    call.give(holds);
    call.thread.exitMonitor(call.object(0), holds);
  }

  private static Memory.Address waitSet(Call call) {
    return new Memory.Address(call.object(0), call.object(0).waitSetSlot(), call.taint(0));
  }

  private static void initializeSupertypes(Call call) {
    for (VmClass supertype : call.type(0).initializedFirst()) {
      if (!call.isReady(supertype)) {
        return;
      }
    }
  }

  private static void setUsable(Call call) {
    if (call.integer(1) == 0) {
      call.thread.usableClasses.remove(call.type(0));
    } else {
      call.thread.usableClasses.add(call.type(0));
    }
  }

  /** The JDK's classes are created bare, since their initialisers are what we do without. */
  private static void allocate(Call call) {
    VmClass type = call.type(0);
    if (!type.isUserClass() || call.isReady(type)) {
      call.give(call.thread.memory.allocate(type, 0));
    }
  }

  private static void callByName(Call call) {
    String name = call.text(0);
    int dot = name.indexOf('.');
    VmClass owner = call.vm.classes.named(name.substring(0, dot));
    VmMethod method = owner.method(name.substring(dot + 1));
    if (!call.isReady(owner)) {
      return;
    }
    Handle handle = HandleIntrinsics.handleOf(method);
    if (method.isConstructor()) {
      handle =
          new Handle(
              Opcodes.H_INVOKESPECIAL, owner.name, handle.getName(), handle.getDesc(), false);
    }
    long[] candidates = call.elements(call.object(1));
    long[] arguments =
        Adapters.parametersOf(handle).stream()
            .map(call.vm.classes::of)
            .mapToLong(wanted -> bestFit(call, candidates, wanted))
            .toArray();
    call.thread.call(
        call.vm.adapters.calling(
            handle, "(" + "Ljava/lang/Object;".repeat(arguments.length) + ")V"),
        arguments);
  }

  private static void operate(Call call) {
    List<String> words = List.of(call.text(0).split(" "));
    String name = words.get(0);
    int dot = name.indexOf('.');
    VmMethod method = call.vm.classes.named(name.substring(0, dot)).method(name.substring(dot + 1));
    long[] arguments =
        LongStream.concat(
                LongStream.of(call.value(1)), words.stream().skip(1).mapToLong(Long::parseLong))
            .toArray();
    String descriptor =
        "(Ljava/lang/Object;" + "I".repeat(arguments.length - 1) + ")Ljava/lang/Object;";
    call.thread.call(
        call.vm.adapters.calling(HandleIntrinsics.handleOf(method), descriptor), arguments);
  }

  private static long bestFit(Call call, long[] candidates, VmClass wanted) {
    return LongStream.of(candidates)
        .filter(id -> id != 0)
        .mapToObj(call.vm.heap::get)
        .filter(object -> object.type.isSubtypeOf(wanted))
        .min(Comparator.comparing(object -> object.type != wanted))
        .orElseThrow(() -> new UnsupportedException("a parameter of type " + wanted))
        .id;
  }

  /** The place where an exception is created lies beyond the frames of its own constructors. */
  private static void backtrace(Call call) {
    Frame frame = call.frame;
    VmClass throwable = call.vm.classes.of(Throwable.class);
    while (frame.caller != null && frame.method.owner.isSubtypeOf(throwable)) {
      frame = frame.caller;
    }
    call.give(call.vm.heap.constant(Object.class, frame.site()));
  }
}
