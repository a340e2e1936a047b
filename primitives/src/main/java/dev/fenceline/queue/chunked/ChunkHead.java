package dev.fenceline.queue.chunked;

import dev.fenceline.core.Barriers;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.common.Slots;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** How consumers take from {@link Chunks}. One that {@code isSole} needs no CAS for it. */
public final class ChunkHead {
  private static final VarHandle CHUNK = Chunks.word(ChunkLayout.Head.class, "headChunk");
  private static final VarHandle HINT = Chunks.word(ChunkLayout.Head.class, "headHint");
  private static final VarHandle EMPTY_AT = Chunks.word(ChunkLayout.Head.class, "emptyAt");

  private ChunkHead() {}

  /** Returns null also if there is a {@code target}, and it cannot hold the first element. */
  @SuppressWarnings("unchecked")
  static <E> @Nullable E poll(Chunks<E> chunks, boolean isSole, Object @Nullable [] target) {
    long hint = hint(chunks);
    Chunk chunk = chunks.headChunk;
    @Nullable Object[] slots = chunk.slots;
    long index = hint - chunk.base;
    Object slot =
        index < 0 || index >= slots.length - 1 ? null : Slots.getVolatile(slots, (int) index);
    return slot != null
            && slot != Mark.TAKEN
            && !(chunk.hasOtherMarks() && slot instanceof Mark)
            && (target == null || Checks.fits(slot, target))
            && tryTake(chunks, slots, (int) index, hint, slot, isSole)
        ? (E) slot
        : (E) pollSlowly(chunks, isSole, target);
  }

  private static @Nullable Object pollSlowly(
      Chunks<?> chunks, boolean isSole, Object @Nullable [] target) {
    for (int losses = 1; ; ) {
      long start = start(chunks);
      Chunk chunk = chunks.headChunk;
      int index = chunk.indexOf(start);
      Object slot = chunk.settled(index);
      if (slot == null) {
        if (!isNews(chunks, start)) {
          return null;
        }
        catchUp(chunks, start, isSole);
      } else if (!(slot instanceof Mark)) {
        if (target != null && !Checks.fits(slot, target)) {
          return null;
        } else if (tryTake(chunks, chunk.slots, index, chunk.base + index, slot, isSole)) {
          return slot;
        }
        Chunks.PACING.lostRace(chunks, losses++);
      }
    }
  }

  private static boolean tryTake(
      Chunks<?> chunks,
      @Nullable Object[] slots,
      int index,
      long position,
      Object element,
      boolean isSole) {
    if (isSole) {
      Barriers.release(); // pairs with start(): who finds this taken finds what led to that
      Slots.setOpaque(slots, index, Mark.TAKEN);
    } else if (!Slots.compareAndSet(slots, index, element, Mark.TAKEN)) {
      return false;
    }
    setHint(chunks, position + 1);
    return true;
  }

  /** Whether no consumer has found the queue empty at this position before. */
  private static boolean isNews(Chunks<?> chunks, long start) {
    long emptyAt = (long) EMPTY_AT.getOpaque(chunks);
    Barriers.acquire(); // pairs with catchUp(), whose barrier then serves another thread too
    return emptyAt < start;
  }

  private static void catchUp(Chunks<?> chunks, long start, boolean isSole) {
    if (isSole) {
      // Pairs with a producer's CAS. Without it our last poll could still be in a store buffer
      // when that producer, which comes after our "empty", counts the elements.
      Barriers.storeLoad();
    } else {
      setHint(chunks, start); // past any holes
    }
    EMPTY_AT.setOpaque(chunks, start);
    Chunks.PACING.consumerCaughtUp(chunks, chunks.capacity());
  }

  /** Returns the first element, or null. Any thread may ask, and none waits. */
  @SuppressWarnings("unchecked")
  public static <E> @Nullable E peek(Chunks<E> chunks, boolean isSole) {
    for (long fencedAt = -1; ; ) {
      long start = start(chunks);
      Chunk chunk = chunks.headChunk;
      Object slot = chunk.get(chunk.indexOf(start));
      if (slot == null && isSole && start != fencedAt && isNews(chunks, start)) {
        Barriers.storeLoad(); // as in catchUp()
        fencedAt = start;
      } else if (!Mark.isGone(slot) && !Mark.isLink(slot)) {
        return (E) Mark.elementOf(slot);
      }
    }
  }

  /** Returns a number of elements that is at least as many as there were when the call began. */
  public static long backlog(Chunks<?> chunks) {
    long departures = chunks.departures();
    return ChunkTail.end(chunks) - departures;
  }

  /**
   * Returns the position of the first slot whose element had not gone at some instant of the call.
   */
  static long start(Chunks<?> chunks) {
    while (true) {
      long hint = hint(chunks);
      Chunk chunk = chunks.headChunk;
      int index = chunk.indexOf(hint);
      Object slot = chunk.get(index);
      while (Mark.isGone(slot)) {
        slot = chunk.get(++index);
      }
      if (!Mark.isLink(slot)) {
        return chunk.base + index;
      } else if (slot instanceof Chunk next) {
        leave(chunks, chunk, index, next);
      }
    }
  }

  private static void leave(Chunks<?> chunks, Chunk chunk, int index, Chunk next) {
    ChunkTail.leave(chunks, chunk, next);
    if (CHUNK.compareAndSet(chunks, chunk, next.admitHead(chunk, index))) {
      Slots.setVolatile(chunk.slots, index, Mark.RETIRED);
    }
  }

  static long hint(Chunks<?> chunks) {
    long hint = (long) HINT.getOpaque(chunks);
    Barriers.acquire(); // pairs with setHint(): we too find its chunk, and the slots before gone
    return hint;
  }

  static void setHint(Chunks<?> chunks, long position) {
    Barriers.release();
    HINT.setOpaque(chunks, position);
  }
}
