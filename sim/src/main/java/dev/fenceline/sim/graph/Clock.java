package dev.fenceline.sim.graph;

import java.util.Arrays;

/**
 * A vector clock with two entries a thread, because {@code loadLoad} and {@code storeStore} each
 * order only one kind of access. An entry covers the indexes below it. Immutable.
 */
public final class Clock {
  public static final Clock ZERO = new Clock(new int[0]);

  /** For each thread, the entry for all but stores, and then the one for stores. */
  private final int[] entries;

  private Clock(int[] entries) {
    this.entries = entries;
  }

  public boolean covers(Operation operation) {
    return operation.thread < 0
        || operation.index < entry(2 * operation.thread + (operation.isStore() ? 1 : 0));
  }

  /** Returns the index below which a thread's loads and fences are covered. */
  public int loads(int thread) {
    return entry(2 * thread);
  }

  private int entry(int slot) {
    return slot < entries.length ? entries[slot] : 0;
  }

  /** Returns a clock that also covers the loads and fences of a thread, up to this operation. */
  Clock withLoadsTo(Operation last) {
    return raised(last.thread, last.index + 1, 0);
  }

  Clock withStoresTo(Operation last) {
    return raised(last.thread, 0, last.index + 1);
  }

  public Clock withAllTo(Operation last) {
    return raised(last.thread, last.index + 1, last.index + 1);
  }

  private Clock raised(int thread, int loads, int stores) {
    int[] raised = Arrays.copyOf(entries, Math.max(entries.length, 2 * thread + 2));
    raised[2 * thread] = Math.max(raised[2 * thread], loads);
    raised[2 * thread + 1] = Math.max(raised[2 * thread + 1], stores);
    return new Clock(raised);
  }

  Clock storesOnly() {
    int[] stores = entries.clone();
    for (int slot = 0; slot < stores.length; slot += 2) {
      stores[slot] = 0;
    }
    return new Clock(stores);
  }

  /** Returns a clock that covers both, which is one of the two wherever it can be. */
  public Clock join(Clock other) {
    if (includes(other)) {
      return this;
    }
    if (other.includes(this)) {
      return other;
    }
    int[] joined = new int[Math.max(entries.length, other.entries.length)];
    for (int slot = 0; slot < joined.length; slot++) {
      joined[slot] = Math.max(entry(slot), other.entry(slot));
    }
    return new Clock(joined);
  }

  private boolean includes(Clock other) {
    if (other == this) {
      return true;
    }
    for (int slot = 0; slot < other.entries.length; slot++) {
      if (other.entries[slot] > entry(slot)) {
        return false;
      }
    }
    return true;
  }
}
