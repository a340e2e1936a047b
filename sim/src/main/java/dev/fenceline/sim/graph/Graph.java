package dev.fenceline.sim.graph;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A partial execution, changed in place. Events are stamped in the order of their addition.
 *
 * <p>A thread may have <i>holes</i>: when a store has overtaken a load, the store stays while the
 * load is taken out and added again. Every event's causes are present, but not all that come before
 * it in its thread.
 */
public final class Graph {
  private Event[] events = new Event[64];
  private int size;
  private int fullFences;

  private Timeline[] threads = {};

  private @Nullable History[] histories = {};
  private final Ancestors ancestors = new Ancestors(this);

  /** One thread's events by index. Of an update's two, the later that is present. */
  private static final class Timeline {
    @Nullable Event[] slots = {};
  }

  /** A graph's events and their coherence positions, from which it can be rebuilt. */
  public static final class Snapshot {
    private final Event[] events;
    private final int[] positions;

    private Snapshot(Event[] events) {
      this.events = events;
      this.positions = new int[events.length];
      for (int stamp = 0; stamp < events.length; stamp++) {
        positions[stamp] = events[stamp].position;
      }
    }
  }

  public int size() {
    return size;
  }

  public Event event(int stamp) {
    return events[stamp];
  }

  public boolean contains(Event event) {
    return event.stamp < size && events[event.stamp] == event;
  }

  public int threads() {
    return threads.length;
  }

  /** Returns the event at an index of a thread: for a complete update, its store. */
  public @Nullable Event at(int thread, int index) {
    return thread < threads.length && index < threads[thread].slots.length
        ? threads[thread].slots[index]
        : null;
  }

  /** Returns a thread's events in program order. */
  public List<Event> thread(int thread) {
    List<Event> inOrder = new ArrayList<>();
    for (int index = 0; index < extent(thread); index++) {
      Event event = at(thread, index);
      if (event != null && event.operation.completesUpdate()) {
        inOrder.add(event.load());
      }
      if (event != null) {
        inOrder.add(event);
      }
    }
    return inOrder;
  }

  /** Returns an index above all of a thread's events. */
  int extent(int thread) {
    return thread < threads.length ? threads[thread].slots.length : 0;
  }

  public History history(Operation access) {
    return history(requireNonNull(access.location));
  }

  public History history(Location location) {
    int id = location.id();
    if (id >= histories.length) {
      histories = Arrays.copyOf(histories, 2 * id + 1);
    }
    History history = histories[id];
    if (history == null) {
      history = new History(location);
      histories[id] = history;
    }
    return history;
  }

  /** Returns the store that a request waits for, once it is there. */
  public @Nullable Event awaited(Request.Await await) {
    History history = history(await.location());
    for (int position = 1; position <= history.newest(); position++) {
      if (!await.isForPredecessor()
          || history.store(position).operation.thread == await.predecessor()) {
        return history.store(position);
      }
    }
    return null;
  }

  public long finalValue(Location location) {
    History history = history(location);
    return history.store(history.newest()).value;
  }

  public boolean hasFullFences() {
    return fullFences > 0;
  }

  /** Whether an event can follow those placed so far, in an interleaving with no stale load. */
  public boolean canComeNext(Event event, Predicate<Event> isPlaced) {
    Operation operation = event.operation;
    if (operation.location == null) {
      return true;
    }
    Event last = requireNonNull(at(operation.thread, operation.index));
    if (!last.operation.isStore()) {
      return isPlaced.test(event.store());
    }
    Event overwritten = history(operation).store(last.position - 1);
    for (Event load = overwritten.firstReader; load != null; load = load.nextReader) {
      if (load != event && !isPlaced.test(load)) {
        return false;
      }
    }
    return isPlaced.test(overwritten);
  }

  /** Starts a backward search, which ends the previous one. */
  public Ancestors search() {
    ancestors.reset();
    return ancestors;
  }

  /** Adds anything but a store. */
  public void add(Event event) {
    append(event);
  }

  /** Adds a store right after {@code position} in coherence order. */
  public void addAfter(Event store, int position) {
    history(store.operation).insert(store, position + 1);
    append(store);
  }

  /** Puts a load in the place of the one with this stamp. */
  public void replace(int stamp, Event load) {
    unlink(events[stamp]);
    link(load, stamp);
  }

  /** Takes out all but the first {@code newSize} events. */
  public void truncate(int newSize) {
    while (size > newSize) {
      Event event = events[--size];
      unlink(event);
      if (event.operation.isStore()) {
        history(event.operation).remove(event);
      }
    }
  }

  /** Takes out the events from stamp {@code first} on, except those whose stamp is marked. */
  public void retain(int first, boolean[] marked) {
    for (int stamp = size - 1; stamp >= first; stamp--) {
      Event event = events[stamp];
      if (!marked[stamp]) {
        unlink(event);
        if (event.operation.isStore()) {
          history(event.operation).remove(event);
        }
      }
    }
    int oldSize = size;
    size = first;
    for (int stamp = first; stamp < oldSize; stamp++) {
      if (marked[stamp]) {
        events[stamp].stamp = size;
        events[size++] = events[stamp];
      }
    }
  }

  public Snapshot snapshot() {
    return new Snapshot(Arrays.copyOf(events, size));
  }

  public void restore(Snapshot snapshot) {
    Event[] wanted = snapshot.events;
    int shared = 0;
    while (shared < size && shared < wanted.length && events[shared] == wanted[shared]) {
      shared++;
    }
    truncate(shared);
    for (int stamp = 0; stamp < wanted.length; stamp++) {
      Event event = wanted[stamp];
      if (event.operation.isStore()) {
        history(event.operation).reinstate(event, snapshot.positions[stamp]);
      }
      if (stamp >= shared) {
        append(event);
      }
    }
  }

  private void append(Event event) {
    if (size == events.length) {
      events = Arrays.copyOf(events, 2 * size);
    }
    link(event, size++);
  }

  private void link(Event event, int stamp) {
    Operation operation = event.operation;
    event.stamp = stamp;
    events[stamp] = event;
    slots(operation.thread, operation.index)[operation.index] = event;
    if (operation.isLoad()) {
      event.nextReader = event.store().firstReader;
      event.store().firstReader = event;
    } else if (operation.isFullFence()) {
      fullFences++;
    }
  }

  private void unlink(Event event) {
    Operation operation = event.operation;
    threads[operation.thread].slots[operation.index] =
        operation.completesUpdate() ? event.load() : null;
    if (operation.isLoad()) {
      removeReader(event);
    } else if (operation.isFullFence()) {
      fullFences--;
    }
  }

  private static void removeReader(Event load) {
    Event store = load.store();
    if (store.firstReader == load) {
      store.firstReader = load.nextReader;
      return;
    }
    Event previous = requireNonNull(store.firstReader);
    while (previous.nextReader != load) {
      previous = requireNonNull(previous.nextReader);
    }
    previous.nextReader = load.nextReader;
  }

  private @Nullable Event[] slots(int thread, int index) {
    if (thread >= threads.length) {
      int known = threads.length;
      threads = Arrays.copyOf(threads, thread + 1);
      for (int added = known; added <= thread; added++) {
        threads[added] = new Timeline();
      }
    }
    Timeline timeline = threads[thread];
    if (index >= timeline.slots.length) {
      timeline.slots = Arrays.copyOf(timeline.slots, 2 * index + 2);
    }
    return timeline.slots;
  }
}
