package dev.fenceline.sim.graph;

import dev.fenceline.sim.event.Location;
import java.util.Arrays;

/** The stores to one location, in coherence order. The first is the initial value. */
public final class History {
  private Event[] stores = new Event[4];
  private int size = 1;
  private int loads;
  private int[] loadsByThread = {};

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

  public boolean isLoadedByOtherThan(int thread) {
    return loads > (thread < loadsByThread.length ? loadsByThread[thread] : 0);
  }

  void countLoads(int thread, int change) {
    if (thread >= loadsByThread.length) {
      loadsByThread = Arrays.copyOf(loadsByThread, thread + 1);
    }
    loadsByThread[thread] += change;
    loads += change;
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

  void clear() {
    size = 1;
    loads = 0;
    Arrays.fill(loadsByThread, 0);
    stores[0].firstReader = null;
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
