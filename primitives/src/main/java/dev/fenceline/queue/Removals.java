package dev.fenceline.queue;

import org.jspecify.annotations.Nullable;

/**
 * Takes elements out of the middle of {@link Chunks}, counts them, and unlinks a chunk that has
 * nothing else. Removers take turns, but nobody else waits for one.
 */
final class Removals {
  private volatile Tally tally = new Tally(0, null, 0);

  /** The count, to which a removal that is under way adds at the instant of its CAS. */
  private static final class Tally {
    final long before;
    final @Nullable Chunk chunk;
    final int index;

    Tally(long before, @Nullable Chunk chunk, int index) {
      this.before = before;
      this.chunk = chunk;
      this.index = index;
    }
  }

  long count() {
    Tally current = tally;
    Chunk chunk = current.chunk;
    boolean hasHappened = chunk != null && chunk.get(current.index) == Mark.REMOVED;
    return current.before + (hasHappened ? 1 : 0);
  }

  /** Returns false if the slot's element has gone already. */
  boolean remove(Chunk chunk, int index) {
    while (true) {
      Object slot = chunk.settled(index); // outside the monitor, since it may park
      if (slot == null || slot instanceof Mark) {
        return false;
      } else if (tryRemove(chunk, index, slot)) {
        return true;
      }
    }
  }

  private synchronized boolean tryRemove(Chunk chunk, int index, Object element) {
    if (chunk.get(index) != element) {
      return false;
    }
    long before = count();
    Tally failed = new Tally(before, null, 0); // all first, so that a full heap costs no element
    Tally done = new Tally(before + 1, null, 0);
    tally = new Tally(before, chunk, index);
    int holes = chunk.holes;
    chunk.holes = holes + 1; // beforehand, for whoever passes the hole
    boolean isRemoved = false;
    try {
      isRemoved = chunk.tryMark(index, element, Mark.REMOVED);
    } finally {
      tally = isRemoved ? done : failed;
      chunk.holes = isRemoved ? holes + 1 : holes;
    }
    unlinkIfEmpty(chunk.previous); // which may have had no successor when its last element went
    unlinkIfEmpty(chunk);
    return isRemoved;
  }

  /** The chunk keeps its own link, since the head or a walk may be on its way through. */
  private static void unlinkIfEmpty(@Nullable Chunk chunk) {
    Chunk previous = chunk == null ? null : chunk.previous;
    if (chunk != null
        && previous != null
        && chunk.holes == chunk.room()
        && chunk.get(chunk.room()) instanceof Chunk next
        && previous.replace(previous.room(), chunk, next)) {
      next.previous = previous;
      chunk.previous = null;
    }
  }
}
