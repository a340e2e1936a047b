package dev.fenceline.queue;

import dev.fenceline.core.Barriers;
import java.lang.invoke.VarHandle;

/** How any number of producers put into {@link Chunks}. */
final class ChunkTail {
  private static final VarHandle CHUNK = Chunks.word(ChunkLayout.Tail.class, "tailChunk");
  private static final VarHandle HINT = Chunks.word(ChunkLayout.Tail.class, "tailHint");

  /** A late store can move it back, which only costs a look at the head. */
  private static final VarHandle HORIZON = Chunks.word(ChunkLayout.Tail.class, "horizon");

  private ChunkTail() {}

  static boolean offer(Chunks<?> chunks, Object element) {
    long horizon = (long) HORIZON.getOpaque(chunks);
    long hint = hint(chunks);
    Chunk chunk = chunks.tailChunk;
    long index = hint - chunk.base;
    if (index < 0 || index >= chunk.room() || hint >= horizon) {
      return offerSlowly(chunks, element, 1);
    } else if (!chunk.replace((int) index, null, element)) {
      ChunkPacing.lostRace(chunks, 1);
      return offerSlowly(chunks, element, 2);
    }
    setHint(chunks, hint + 1);
    return true;
  }

  private static boolean offerSlowly(Chunks<?> chunks, Object element, int nextLoss) {
    for (int losses = nextLoss; ; ChunkPacing.lostRace(chunks, losses++)) {
      long end = end(chunks);
      if (!hasRoomAt(chunks, end)) {
        return false;
      }
      Chunk chunk = chunks.tailChunk;
      int index = chunk.indexOf(end); // if the tail has moved on, a slot that is not null
      if (index == chunk.room()) {
        if (tryLink(chunks, chunk, index, chunk.successor(element), 1)) {
          return true;
        }
      } else if (chunk.replace(index, null, element)) {
        setHint(chunks, end + 1);
        return true;
      }
    }
  }

  /** Puts in a chain's elements all at once, whatever the capacity. It allocates nothing. */
  static void append(Chunks<?> chunks, Chunk chain, int count) {
    for (int losses = 1; ; ChunkPacing.lostRace(chunks, losses++)) {
      long end = end(chunks);
      Chunk chunk = chunks.tailChunk;
      if (tryLink(chunks, chunk, chunk.indexOf(end), chain, count)) {
        return;
      }
    }
  }

  private static boolean tryLink(Chunks<?> chunks, Chunk chunk, int index, Chunk chain, int count) {
    chain.numberFrom(chunk.base + index);
    chain.previous = chunk;
    if (!chunk.tryMark(index, null, chain)) {
      return false;
    }
    leave(chunks, chunk, chain);
    setHint(chunks, count <= chain.room() ? chain.base + count : end(chunks));
    return true;
  }

  /** Returns the position of the first slot that was null at some instant of the call. */
  static long end(Chunks<?> chunks) {
    while (true) {
      long hint = hint(chunks);
      Chunk chunk = chunks.tailChunk;
      int index = chunk.indexOf(hint);
      Object slot = chunk.get(index);
      while (slot != null && !Mark.isLink(slot)) {
        slot = chunk.get(++index);
      }
      if (slot == null) {
        return chunk.base + index;
      } else if (slot instanceof Chunk next) {
        leave(chunks, chunk, next);
      }
    }
  }

  static void leave(Chunks<?> chunks, Chunk chunk, Chunk next) {
    if (chunks.tailChunk == chunk) {
      CHUNK.compareAndSet(chunks, chunk, next);
    }
  }

  /** Looks at the head only if the room that it left last time is used up. */
  private static boolean hasRoomAt(Chunks<?> chunks, long end) {
    long horizon = (long) HORIZON.getOpaque(chunks);
    Barriers.acquire(); // pairs with the release below: we too find those elements gone
    if (end < horizon) {
      return true;
    }
    long further = chunks.departures() + chunks.capacity;
    if (further > horizon) {
      Barriers.release();
      HORIZON.setOpaque(chunks, further);
      ChunkPacing.holdTailBack(chunks, further - end);
    }
    return end < further;
  }

  static long hint(Chunks<?> chunks) {
    long hint = (long) HINT.getOpaque(chunks);
    Barriers.acquire(); // pairs with setHint(): we too find its chunk, and the slots before filled
    return hint;
  }

  private static void setHint(Chunks<?> chunks, long position) {
    Barriers.release();
    HINT.setOpaque(chunks, position);
  }
}
