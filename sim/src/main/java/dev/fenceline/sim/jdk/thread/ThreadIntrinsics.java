package dev.fenceline.sim.jdk.thread;

import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsic;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.interpreter.Address;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import dev.fenceline.sim.jvm.threads.Choices;
import dev.fenceline.sim.jvm.threads.Monitors;
import dev.fenceline.sim.jvm.threads.Time;
import java.util.concurrent.TimeUnit;

/** The natives of {@code Thread}, and those on which the guest builds starting and waiting. */
final class ThreadIntrinsics {
  private ThreadIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(Thread.class)
        .add("yield onSpinWait", call -> call.thread.pauses++)
        .add("holdsLock", call -> call.give(Monitors.holds(call.thread, call.object(0)) > 0));
    intrinsics
        .in(ThreadNatives.class)
        .add("currentThread", call -> call.give(call.vm.lives.objectOf(call.thread)))
        .add(
            "spawn",
            call ->
                call.vm.lives.start(
                    call.thread,
                    call.object(0),
                    call.text(1),
                    call.integer(2) != 0,
                    call.integer(3)))
        .add("noteIdentity", call -> call.vm.lives.symmetry.toldApart(call.thread.number))
        .add("noteIdentities", call -> call.vm.lives.symmetry.allToldApart())
        .add("awaitEnd", ThreadIntrinsics::awaitEnd)
        .add("interruptsHappen", doesWithout(Speculation.NO_INTERRUPTS))
        .add("noteInterrupt", refutes(Speculation.NO_INTERRUPTS))
        .add("statesAreWatched", doesWithout(Speculation.UNWATCHED_STATES))
        .add("noteStateWatched", refutes(Speculation.UNWATCHED_STATES))
        .add("threadsAreLocked", doesWithout(Speculation.UNLOCKED_THREADS))
        .add("threadsAreCounted", doesWithout(Speculation.UNCOUNTED_THREADS))
        .add("noteThreadsCounted", refutes(Speculation.UNCOUNTED_THREADS))
        .add("permitsAreUsed", doesWithout(Speculation.UNUSED_PERMITS))
        .add("notePark", ThreadIntrinsics::notePark)
        .add("threadsAreListed", doesWithout(Speculation.UNLISTED_THREADS))
        .add("noteThreadsListed", refutes(Speculation.UNLISTED_THREADS))
        .add("mainThread", call -> call.give(call.vm.lives.mainObject))
        .add("noteIdRead", ThreadIntrinsics::noteIdRead)
        .add("requests", call -> call.give(call.thread.requests))
        .add("deadline", call -> Time.deadline(call.thread, call.decisive(0), call::give))
        .add("block", ThreadIntrinsics::block)
        .add("wakesSpuriously", ThreadIntrinsics::wakesSpuriously)
        .add("passOverWaiter", ThreadIntrinsics::passOverWaiter)
        .add("exitFully", ThreadIntrinsics::exitFully)
        .add(
            "reenter", call -> call.vm.monitors.enter(call.thread, call.object(0), call.integer(1)))
        .add("acquire", call -> call.vm.monitors.acquire(call.thread, call.object(0)))
        .add("waitSet", call -> call.vm.load(call.thread, waitSet(call), Mode.PLAIN, call::give))
        .add(
            "setWaitSet",
            call ->
                call.vm.store(
                    call.thread,
                    waitSet(call),
                    Mode.PLAIN,
                    call.value(1),
                    call.taint(1),
                    () -> {}));
  }

  private static Intrinsic doesWithout(Speculation shortcut) {
    return call -> call.give(!call.vm.shortcuts.take(shortcut));
  }

  private static Intrinsic refutes(Speculation shortcut) {
    return call -> call.vm.shortcuts.refute(new Assumption(shortcut));
  }

  private static void awaitEnd(Call call) {
    int slot = call.vm.classes.of(Thread.class).field("ended").slot();
    call.vm.lives.await(call.thread, new Address(call.object(0), slot, call.taint(0)));
  }

  private static void noteIdRead(Call call) {
    if (call.isFromUser()) {
      call.insistOn(Bound.FIXED_HASHES);
    }
  }

  private static void block(Call call) {
    long deadline = call.decisive(1);
    call.vm.time.block(call.thread, call.integer(0), deadline, now -> call.give(now < deadline));
  }

  private static void wakesSpuriously(Call call) {
    Bound bound = call.integer(0) != 0 ? Bound.NO_SPURIOUS_RETURNS : Bound.NO_SPURIOUS_WAKEUPS;
    boolean isUsers =
        call.isFromUser(Object.class, TimeUnit.class); // the JDK's own waits are in loops
    if (!call.vm.shortcuts.isOn(Bound.NO_SPURIOUS_WAKEUPS)
        || (isUsers && !call.vm.shortcuts.isOn(bound))) {
      call.vm.choices.maybeSpurious(call.thread, "wake", call::give);
      return;
    } else if (isUsers) {
      call.insistOn(bound);
    }
    call.give(false);
  }

  /** The JDK parks in loops that look again first. A method reference has only hidden callers. */
  private static void notePark(Call call) {
    VmClass asker = call.thread.site().asker(type -> type.name.endsWith("/misc/Unsafe"));
    if (asker.isUserClass() || asker.isHidden()) {
      call.vm.shortcuts.refute(new Assumption(Speculation.UNUSED_PERMITS));
    }
  }

  private static void passOverWaiter(Call call) {
    Choices.choose(
        call.thread,
        2,
        option -> option == 0 ? "" : "notify another than the first waiter",
        option -> call.give(option == 1));
  }

  private static void exitFully(Call call) {
    int holds = Monitors.holds(call.thread, call.object(0));
    call.give(holds);
    call.vm.monitors.exit(call.thread, call.object(0), holds);
  }

  private static Address waitSet(Call call) {
    return new Address(call.object(0), call.object(0).waitSetSlot(), call.taint(0));
  }
}
