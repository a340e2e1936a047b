package dev.fenceline.queue.chunked;

import org.jspecify.annotations.Nullable;

/**
 * Makes memory follow the contents after removals. A chunk that is half holes is replaced by one
 * that has none, and takes in each neighbour that fits. That copies at most one full chunk, so a
 * removal still takes constant time. Only the remover whose turn it is may call this.
 */
final class Compaction {
  private Compaction() {}

  static void ifSparse(Chunks<?> chunks, @Nullable SparseChunk chunk) {
    if (chunk == null || 2 * chunk.holes < chunk.room() || !isReplaceable(chunk)) {
      return;
    }
    SparseChunk first = chunk;
    SparseChunk last = chunk;
    int count = chunk.elements();
    SparseChunk before = chunk.previous();
    if (before != null && count > 0 && canJoin(before, count)) {
      first = before;
      count += before.elements();
    }
    SparseChunk after = chunk.next();
    if (after != null && count > 0 && canJoin(after, count)) {
      last = after;
      count += after.elements();
    }
    ChunkTail.end(chunks); // moves the tail on, since the head will not pass through these to do so
    replace(first, last, count);
  }

  private static boolean canJoin(SparseChunk neighbour, int count) {
    return count + neighbour.elements() <= Chunk.MOST_ROOM && isReplaceable(neighbour);
  }

  /** The head has yet to enter it, and the tail has filled it, so only removers change it. */
  private static boolean isReplaceable(SparseChunk chunk) {
    return chunk.fate == null && chunk.next() != null;
  }

  /** The old chunks keep their links, since a walk may be on its way through. */
  private static void replace(SparseChunk first, SparseChunk last, int count) {
    SparseChunk before = first.previous();
    SparseChunk second = first.next();
    SparseChunk after = last.next();
    if (before == null || second == null || after == null) {
      return; // the head has come
    }
    SparseChunk dense = count == 0 ? after : copy(before, first, after, count);
    if (first.tryDecide(dense)) {
      if (first != last) {
        second.fate = dense;
        last.fate = dense;
      }
      after.setPrevious(count == 0 ? before : dense);
      if (after.fate != null) {
        after.setPrevious(null); // the head was quicker
      }
      before.replace(before.room(), first, dense);
    }
  }

  /** If the head comes meanwhile, the copy is incomplete, and is not used. */
  private static SparseChunk copy(
      SparseChunk before, SparseChunk first, SparseChunk after, int count) {
    long[] origins = new long[count];
    SparseChunk dense = new SparseChunk(count, before, origins);
    dense.base = first.base;
    int copied = 0;
    for (SparseChunk from = first; from != null && from != after; from = from.next()) {
      for (int index = 0; index < from.room(); index++) {
        Object slot = from.get(index);
        if (slot != Mark.REMOVED) {
          origins[copied] = from.originOf(index);
          dense.slots[copied++] = slot;
        }
      }
    }
    dense.slots[count] = after;
    return dense;
  }
}
