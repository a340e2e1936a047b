package dev.fenceline.sim.jdk.locks;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Update;
import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.interpreter.Address;
import dev.fenceline.sim.jvm.memory.LockWord;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Reduction;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import dev.fenceline.sim.jvm.threads.Monitors;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The natives of the guest's {@link Gate}: each is one access to the word that holds its state. */
final class GateIntrinsics {
  private final Call call;
  private final Address word;
  private final GateState first;

  private GateIntrinsics(Call call) {
    this.call = call;
    HeapObject gate = call.object(0);
    this.word = new Address(gate, gate.type.field(LockWord.FIELD).slot(), call.taint(0));
    this.first = new GateState(0, call.integer(1), List.of());
    call.thread.requireIdentity();
    call.vm.shortcuts.take(Reduction.MODELLED_LOCKS);
  }

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(Gate.class)
        .add("claim", call -> new GateIntrinsics(call).claim())
        .add("giveBack", call -> new GateIntrinsics(call).giveBack())
        .add("takeAll", call -> new GateIntrinsics(call).takeAll())
        .add("enqueue", call -> new GateIntrinsics(call).enqueue())
        .add("dequeue", call -> new GateIntrinsics(call).dequeue())
        .add("look", call -> new GateIntrinsics(call).look())
        .add("countIn", call -> call.give(call.object(0).payload(GateState.class).count()))
        .add("ownerIn", call -> call.give(call.object(0).payload(GateState.class).owner()))
        .add("waiterIn", GateIntrinsics::waiterIn)
        .add("queueIsSeen", call -> call.give(!call.vm.shortcuts.take(unseenQueue(call))))
        .add("noteQueueSeen", call -> call.vm.shortcuts.refute(unseenQueue(call)))
        .add("holds", call -> call.give(Monitors.holds(call.thread, call.object(0))))
        .add("setHolds", call -> Monitors.setHolds(call.thread, call.object(0), call.integer(1)));
  }

  private static Assumption unseenQueue(Call call) {
    return new Assumption(Speculation.UNSEEN_QUEUES, call.object(0).birth.site());
  }

  private static void waiterIn(Call call) {
    int kind = call.integer(2);
    List<GateState.Claim> queue =
        call.object(0).payload(GateState.class).queue().stream()
            .filter(claim -> kind < 0 || claim.kind() == kind)
            .toList();
    call.give(call.integer(1) < queue.size() ? queue.get(call.integer(1)).thread() : 0);
  }

  private GateState.Claim ownClaim() {
    return new GateState.Claim(
        call.vm.lives.objectOf(call.thread), call.integer(2), call.integer(3));
  }

  private void claim() {
    GateState.Claim claim = ownClaim();
    int manner = call.integer(4);
    Function<GateState, @Nullable GateState> grant =
        state ->
            state.granting(
                claim,
                (manner & Gate.FAIR) != 0
                    || ((manner & Gate.BARGES) == 0 && state.holdsBack(claim)));
    UnaryOperator<GateState> otherwise =
        state -> (manner & Gate.QUEUES) == 0 ? state : state.with(claim);
    Update change =
        new Change(
            state ->
                Optional.ofNullable(grant.apply(state)).orElseGet(() -> otherwise.apply(state)));
    modify(
        Mode.VOLATILE,
        (manner & Gate.WAITS) != 0 ? new Update.Awaited(change) : change,
        old ->
            grant.apply(old) != null
                ? Gate.GRANTED
                : otherwise.apply(old).equals(old) ? Gate.REFUSED : Gate.QUEUED);
  }

  private void giveBack() {
    GateState.Claim claim = ownClaim();
    if (call.integer(4)
        != 0) { // nobody else can have changed it, and a store costs the search less
      call.vm.store(
          call.thread, word, Mode.VOLATILE, valueOf(first), IndexSet.EMPTY, () -> call.give(true));
    } else {
      update(
          Mode.VOLATILE,
          state -> state.overflowsWith(claim) ? state : state.givenBack(claim),
          old -> old.overflowsWith(claim) ? 0 : 1);
    }
  }

  private void takeAll() {
    update(Mode.VOLATILE, state -> new GateState(0, 0, state.queue()), GateState::count);
  }

  private void enqueue() {
    GateState.Claim claim = new GateState.Claim(call.object(2).id, Gate.EXCLUSIVE, 0);
    update(Mode.OPAQUE, state -> state.with(claim), old -> 0);
  }

  private void dequeue() {
    int thread = call.vm.lives.objectOf(call.thread);
    update(Mode.OPAQUE, state -> state.without(thread), old -> 0);
  }

  private void look() {
    Mode mode = call.integer(2) != 0 ? Mode.VOLATILE : Mode.OPAQUE;
    call.vm.load(
        call.thread, word, mode, (value, taint) -> call.give(objectFor(stateOf(value)), taint));
  }

  private void update(Mode mode, UnaryOperator<GateState> change, ToIntFunction<GateState> result) {
    modify(mode, new Change(change), result);
  }

  private void modify(Mode mode, Update change, ToIntFunction<GateState> result) {
    call.vm.memory.modify(
        call.thread,
        word,
        mode,
        change,
        IndexSet.EMPTY,
        (old, taint) -> call.give(result.applyAsInt(stateOf(old)), taint));
  }

  /** One that leaves the state as it is stores nothing, so that a thread can wait in it. */
  private final class Change implements Update {
    private final UnaryOperator<GateState> change;

    /**
     * The last answer, since the search and the loop detector ask for the same one again and again.
     */
    private long before = -1;

    private long after;

    Change(UnaryOperator<GateState> change) {
      this.change = change;
    }

    @Override
    public long apply(long old) {
      if (old != before) {
        after = valueOf(change.apply(stateOf(old)));
        before = old;
      }
      return after;
    }

    @Override
    public boolean appliesTo(long old) {
      return apply(old) != old;
    }

    @Override
    public boolean canFail() {
      return true;
    }
  }

  /** The word starts as null, so that making a gate stores nothing. */
  private GateState stateOf(long value) {
    return value == 0 ? first : call.vm.heap.get(value).payload(GateState.class);
  }

  private long valueOf(GateState state) {
    return state.equals(first) ? 0 : objectFor(state);
  }

  private long objectFor(GateState state) {
    return call.vm.heap.constant(Object.class, state).id;
  }
}
