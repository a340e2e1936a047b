package dev.fenceline.queue.chunked;

import dev.fenceline.queue.common.CountedWalk;
import dev.fenceline.queue.common.Walk;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A walk along {@link Chunks}, which waits for nobody. It knows an element by the position at which
 * it was offered, and so finds its place again after a compaction. It holds its chunk weakly, since
 * one that has been replaced leads to all that were replaced after it.
 *
 * @param <E> the type of the elements
 */
public class ChunkWalk<E> extends CountedWalk<E> {
  private final Chunks<E> chunks;
  private final boolean hasSoleConsumer;
  private long end = Long.MAX_VALUE;
  private WeakReference<Chunk> place;

  /** Of the next slot to look at. */
  private int index;

  /** The origin of the last element that it met. */
  private long last = -1;

  private boolean wasOvertaken;

  public ChunkWalk(Chunks<E> chunks, boolean hasSoleConsumer) {
    this.chunks = chunks;
    this.hasSoleConsumer = hasSoleConsumer;
    long hint = ChunkHead.hint(chunks);
    Chunk first = chunks.headChunk;
    this.place = new WeakReference<>(first);
    this.index = first.indexOf(hint);
  }

  /** Returns how many elements a queue held at some instant of the call. */
  public static long size(Chunks<?> chunks, boolean hasSoleConsumer) {
    return chunks.count(hasSoleConsumer, null);
  }

  final void boundAt(long end) {
    this.end = end;
  }

  @Override
  protected long measure() {
    return chunks.count(hasSoleConsumer, this);
  }

  @Override
  @SuppressWarnings("unchecked")
  protected final @Nullable E next() {
    for (Chunk chunk = chunk(); ; ) {
      Object slot = chunk.get(index);
      Chunk current = chunk.current(); // afterwards: a replaced chunk's slots are out of date
      if (current != chunk) {
        chunk = enter(current);
      } else if (Mark.isLink(slot)) {
        chunk = slot instanceof Chunk next ? enter(next) : enterHead();
      } else if (slot == null || chunk.originOf(index) >= end) {
        return null;
      } else if (chunk.originOf(index++) > last) {
        wasOvertaken |= slot == Mark.TAKEN;
        if (!Mark.isGone(slot)) {
          last = chunk.originOf(index - 1);
          return (E) Mark.elementOf(slot);
        }
      }
    }
  }

  @Override
  protected final boolean copyTo(List<@Nullable E> run) {
    for (boolean isWhole = true; ; ) {
      wasOvertaken = false;
      E element = next();
      if (wasOvertaken) {
        run.clear();
        isWhole = false;
      }
      if (element == null) {
        return isWhole;
      }
      run.add(element);
    }
  }

  private Chunk chunk() {
    Chunk chunk = place.get();
    return chunk != null ? chunk : enterHead();
  }

  private Chunk enterHead() {
    Chunk head = chunks.headChunk;
    wasOvertaken |= head.originOf(0) > last;
    return enter(head);
  }

  private Chunk enter(Chunk chunk) {
    place = new WeakReference<>(chunk);
    index = 0;
    return chunk;
  }

  /** Removes the element that it met last, wherever a compaction has moved it. */
  final boolean removeBy(Removals removals) {
    for (Chunk chunk = chunk(); ; ) {
      int at = Math.max(0, index - 1);
      Object slot = chunk.get(at);
      Chunk current = chunk.current();
      if (current != chunk) {
        chunk = enter(current);
      } else if (Mark.isLink(slot)) {
        chunk = slot instanceof Chunk next ? enter(next) : enterHead();
      } else if (slot == null || chunk.originOf(at) > last) {
        return false;
      } else if (chunk.originOf(at) < last) {
        index = at + 2;
      } else if (Mark.isGone(slot)) {
        return false;
      } else if (slot instanceof Mark.Loan) {
        chunk.settled(at); // outside the monitor, since it may park
      } else if (removals.tryRemove(chunks, (SparseChunk) chunk, at, slot)) {
        return true;
      }
    }
  }

  @Override
  protected final void moveTo(Walk<E> other) {
    ChunkWalk<E> ahead = (ChunkWalk<E>) other;
    place = ahead.place;
    index = ahead.index;
    last = ahead.last;
  }
}
