package dev.fenceline.queue.chunked;

import org.jspecify.annotations.Nullable;

/**
 * Takes elements out of the middle of a queue, and counts them. Removers take turns on this
 * object's monitor, but producers and consumers never wait for one.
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

  /** Returns false if the slot has changed, or a compaction has replaced its chunk. */
  synchronized boolean tryRemove(Chunks<?> chunks, SparseChunk chunk, int index, Object element) {
    if (chunk.current() != chunk || chunk.get(index) != element || !mark(chunk, index, element)) {
      return false;
    }
    try {
      Compaction.ifSparse(chunks, chunk.previous()); // which may have been the last until now
      Compaction.ifSparse(chunks, chunk);
    } catch (OutOfMemoryError ignored) {
      // The element has gone, so we must not throw. The next removal tries again.
    }
    return true;
  }

  private boolean mark(SparseChunk chunk, int index, Object element) {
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
    return isRemoved;
  }
}
