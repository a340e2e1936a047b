package dev.fenceline.sim.graph;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import org.jspecify.annotations.Nullable;

/** An operation in an execution, with the value that it read, stored or chose. */
public final class Event {
  public final Operation operation;
  public final long value;

  /** The store that a load reads. For the store of a read-modify-write, its load. */
  final @Nullable Event source;

  /** What its thread had seen just before it. */
  public final View before;

  /** What its thread has seen, this event included. */
  public final View after;

  /** What a load that acquires from this store comes to see. */
  final Clock released;

  /** The part of {@link #released} that is owed to this store's own thread. */
  final Clock releasedHere;

  // The graph maintains the rest.
  int stamp = -1;
  int position;
  @Nullable Event firstReader;
  @Nullable Event nextReader;

  private Event(
      Operation operation,
      long value,
      @Nullable Event source,
      View before,
      Clock releasedHere,
      Clock inherited) {
    this.operation = operation;
    this.value = value;
    this.source = source;
    this.before = before;
    this.releasedHere = releasedHere;
    this.released = releasedHere.join(inherited);
    this.after = before.after(operation, value, source);
  }

  public static Event load(Operation load, View before, Event store) {
    return new Event(load, store.value, store, before, Clock.ZERO, Clock.ZERO);
  }

  /** Returns a fence, a choice of {@code value}, or a clock that shows it. */
  public static Event local(Operation operation, View before, long value) {
    return new Event(operation, value, null, before, Clock.ZERO, Clock.ZERO);
  }

  /**
   * Returns a store. As in RC11, it carries on the release sequences of its thread's earlier stores
   * to the location and, if it completes an update, of the store that the update read.
   */
  public static Event store(Operation store, View before, Graph graph) {
    Clock here = before.releasedBy(store);
    if (store.mode != Mode.PLAIN && !store.releases()) {
      here = here.join(graph.history(store).lastStoreBy(store.thread).releasedHere);
    }
    Event load = store.completesUpdate() ? graph.at(store.thread, store.index) : null;
    Clock inherited = load == null ? Clock.ZERO : load.store().released;
    return new Event(store, store.value, load, before, here, inherited);
  }

  static Event initial(Location location) {
    long value = location.initialValue();
    Site nowhere = new Site(0, Dependencies.NONE, "the start");
    Request request = new Request.Store(nowhere, location, Mode.PLAIN, value);
    return local(new Operation(-1, request, Operation.Kind.STORE, value), View.EMPTY, value);
  }

  /** Whether this is the store of a location's initial value, which no thread makes. */
  public boolean isInitial() {
    return operation.thread < 0;
  }

  /** Returns the store that this load reads. */
  public Event store() {
    return requireNonNull(source);
  }

  /** Returns the load of the update that this store completes. */
  public Event load() {
    return requireNonNull(source);
  }

  /** Returns the earliest time at which it can have happened, in nanoseconds. */
  public long time() {
    return after.time();
  }

  /**
   * Returns when it could first have happened. A load need not wait for the store that it reads.
   */
  public long readyTime() {
    boolean waits = operation.kind == Operation.Kind.CLOCK || operation.isAwait();
    return waits ? time() : before.timeOf(operation);
  }

  /** Returns how many events were added to the graph before this one. */
  public int stamp() {
    return stamp;
  }

  /** Returns the place in coherence order of this store, or of the store that this load reads. */
  public int position() {
    return operation.isLoad() ? store().position : position;
  }

  /** Returns one of the loads that read this store. {@link #nextReader} leads to the others. */
  public @Nullable Event firstReader() {
    return firstReader;
  }

  public @Nullable Event nextReader() {
    return nextReader;
  }

  /** Whether this event happens-before {@code other}. */
  public boolean happensBefore(Event other) {
    return operation.thread == other.operation.thread
        ? operation.index < other.operation.index
        : isInitial() || other.after.seenBy(other.operation).covers(operation);
  }
}
