package dev.fenceline.queue;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A walk along {@link Chunks}. It holds its chunk weakly, since one that has been unlinked leads to
 * all that were unlinked after it. If that is gone, it finds its position again from the head.
 */
class ChunkWalk<E> extends Walk<E> {
  private final Chunks<?> chunks;
  private final long end;
  private WeakReference<Chunk> place;

  /** Of the next slot to look at. */
  private int index;

  /** The position of the last element that it met. */
  private long position = -1;

  /** One that {@code isBounded} meets no later insertion, and so ends however busy the queue is. */
  ChunkWalk(Chunks<?> chunks, boolean isBounded) {
    this.chunks = chunks;
    this.end = isBounded ? ChunkTail.end(chunks) : Long.MAX_VALUE;
    long hint = ChunkHead.hint(chunks);
    Chunk first = chunks.headChunk;
    this.place = new WeakReference<>(first);
    this.index = first.indexOf(hint);
  }

  @Override
  @SuppressWarnings("unchecked")
  final @Nullable E advance() {
    Chunk chunk = place.get();
    if (chunk == null) {
      chunk = enter(chunks.headChunk);
    }
    while (chunk.base + index < end) {
      Object slot = chunk.settled(index);
      if (slot == null) {
        break;
      } else if (Mark.isLink(slot)) {
        chunk = enter(slot instanceof Chunk next ? next : chunks.headChunk);
      } else if (chunk.base + index++ > position && !(slot instanceof Mark)) {
        position = chunk.base + index - 1;
        return (E) slot;
      }
    }
    return null;
  }

  private Chunk enter(Chunk chunk) {
    place = new WeakReference<>(chunk);
    index = 0;
    return chunk;
  }

  @Override
  boolean remove() {
    Chunk chunk = place.get();
    return chunk != null && chunks.removals.remove(chunk, index - 1);
  }

  @Override
  final void moveTo(Walk<E> other) {
    place = ((ChunkWalk<E>) other).place;
    index = ((ChunkWalk<E>) other).index;
  }
}
