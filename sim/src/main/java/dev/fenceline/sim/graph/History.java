package dev.fenceline.sim.graph;

import dev.fenceline.sim.event.Location;
import java.util.Arrays;

/** The stores to one location, in coherence order. The first is the initial value. */
public final class History {
  private Event[] stores = new Event[4];
  private int size = 1;

  History(Location location) {
    stores[0] = Event.initial(location);
  }

  /** Returns the position of the newest store. */
  public int newest() {
    return size - 1;
  }

  public Event store(int position) {
    return stores[position];
  }

  /** Whether another thread has loaded it in a way that nothing orders ahead of a store. */
  public boolean hasLoadThatRaces(Operation store, View view) {
    for (int position = newest(); position >= 0; position--) {
      for (Event load = stores[position].firstReader; load != null; load = load.nextReader) {
        if (load.operation.thread != store.thread && !view.seen().covers(load.operation)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether a store may go right after {@code position}: nothing comes between an update's halves.
   */
  public boolean isOpenAfter(int position) {
    return position == newest() || !stores[position + 1].operation.completesUpdate();
  }

  /** Returns the thread's last store, or else the initial one. */
  Event lastStoreBy(int thread) {
    int position = newest();
    while (position > 0 && stores[position].operation.thread != thread) {
      position--;
    }
    return stores[position];
  }

  void insert(Event store, int position) {
    reserve(size);
    for (int later = size++; later > position; later--) {
      put(stores[later - 1], later);
    }
    put(store, position);
  }

  void remove(Event store) {
    size--;
    for (int later = store.position; later < size; later++) {
      put(stores[later + 1], later);
    }
  }

  /** Puts a store back where it once was. The caller fills any gap that this leaves. */
  void reinstate(Event store, int position) {
    reserve(position);
    size = Math.max(size, position + 1);
    put(store, position);
  }

  private void reserve(int position) {
    if (position >= stores.length) {
      stores = Arrays.copyOf(stores, 2 * position);
    }
  }

  private void put(Event store, int position) {
    stores[position] = store;
    store.position = position;
  }
}
