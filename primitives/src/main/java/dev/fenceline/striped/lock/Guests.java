package dev.fenceline.striped.lock;

import org.jspecify.annotations.Nullable;

/** What each reader that found no cell to occupy holds, and in which cell that is counted. */
final class Guests {
  private static final int CELL = 0;
  private static final int HOLDS = 1;

  /** A thread has an entry only while it holds the lock. An array keeps no class loader alive. */
  @SuppressWarnings("ThreadLocalUsage") // holds are of one lock
  private final ThreadLocal<long @Nullable []> entries = new ThreadLocal<>();

  /**
   * Adds a hold, and returns its cell's index. It allocates first, so a full heap changes nothing.
   */
  int enter(ReaderCell[] table, int index) {
    long[] entry = entries.get();
    if (entry == null) {
      entry = new long[] {index, 0};
      entries.set(entry);
    }
    table[(int) entry[CELL]].addGuestHolds(1);
    entry[HOLDS]++;
    return (int) entry[CELL];
  }

  /** Takes a hold away, if the caller has one as a guest. */
  boolean tryLeave(ReaderCell[] table) {
    long[] entry = entries.get();
    if (entry != null) {
      table[(int) entry[CELL]].addGuestHolds(-1);
    }
    if (entry == null || --entry[HOLDS] == 0) {
      entries.remove();
    }
    return entry != null;
  }

  long holdsOfCaller() {
    long[] entry = entries.get();
    if (entry == null) {
      entries.remove(); // to ask has made one
      return 0;
    }
    return entry[HOLDS];
  }
}
