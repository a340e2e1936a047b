package dev.fenceline.queue;

import dev.fenceline.core.Barriers;
import java.lang.invoke.VarHandle;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** How consumers take from {@link Chunks}. One that {@code isSole} needs no CAS for it. */
final class ChunkHead {
  private static final VarHandle CHUNK = Chunks.word(ChunkLayout.Head.class, "headChunk");
  private static final VarHandle HINT = Chunks.word(ChunkLayout.Head.class, "headHint");
  private static final VarHandle EMPTY_AT = Chunks.word(ChunkLayout.Head.class, "emptyAt");

  private ChunkHead() {}

  /** Returns null also if there is a {@code target}, and it cannot hold the first element. */
  static @Nullable Object poll(Chunks<?> chunks, boolean isSole, Object @Nullable [] target) {
    long hint = hint(chunks);
    Chunk chunk = chunks.headChunk;
    @Nullable Object[] slots = chunk.slots;
    long index = hint - chunk.base;
    Object slot = index < 0 || index >= slots.length - 1 ? null : Ring.read(slots, (int) index);
    return slot != null
            && slot != Mark.TAKEN
            && !(chunk.hasOtherMarks && slot instanceof Mark)
            && (target == null || Ring.fits(slot, target))
            && tryTake(chunks, slots, (int) index, hint, slot, isSole)
        ? slot
        : pollSlowly(chunks, isSole, target);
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
        if (target != null && !Ring.fits(slot, target)) {
          return null;
        } else if (tryTake(chunks, chunk.slots, index, chunk.base + index, slot, isSole)) {
          return slot;
        }
        ChunkPacing.lostRace(chunks, losses++);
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
      Ring.SLOT.setOpaque(slots, index, (Object) Mark.TAKEN);
    } else if (!Ring.SLOT.compareAndSet(slots, index, element, (Object) Mark.TAKEN)) {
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
    ChunkPacing.holdHeadBack(chunks);
  }

  /** Returns the first element, or null. Unless it {@code waits}, that may be a loan. */
  static @Nullable Object first(Chunks<?> chunks, boolean isSole, boolean waits) {
    for (long fencedAt = -1; ; ) {
      long start = start(chunks);
      Chunk chunk = chunks.headChunk;
      int index = chunk.indexOf(start);
      Object slot = waits ? chunk.settled(index) : chunk.get(index);
      if (slot == null && isSole && start != fencedAt && isNews(chunks, start)) {
        Barriers.storeLoad(); // as in catchUp()
        fencedAt = start;
      } else if (!Mark.isGone(slot) && !Mark.isLink(slot)) {
        return slot;
      }
    }
  }

  /**
   * Moves the first element to a collection, and returns false if there is none. If the collection
   * throws, the element stays.
   */
  static boolean lend(Chunks<?> chunks, Mark.Loan loan, Collection<Object> target) {
    while (true) {
      long start = start(chunks);
      Chunk chunk = chunks.headChunk;
      int index = chunk.indexOf(start);
      Object slot = chunk.settled(index);
      if (slot == null) {
        return false;
      } else if (!(slot instanceof Mark) && chunk.tryMark(index, slot, loan)) {
        settle(chunk, index, slot, target);
        setHint(chunks, chunk.base + index + 1);
        return true;
      }
    }
  }

  private static void settle(Chunk chunk, int index, Object element, Collection<Object> target) {
    boolean isDelivered = false;
    try {
      Barriers.release(); // pairs with get(): who finds it put back sees what led to it
      target.add(element);
      chunk.set(index, Mark.TAKEN);
      isDelivered = true;
    } finally {
      if (!isDelivered) {
        chunk.slots[index] = element; // no call, which could overflow the stack
      }
    }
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
    next.takenBefore = chunk.takenUpTo(index); // plain: all who race here store the same
    if (CHUNK.compareAndSet(chunks, chunk, next)) {
      next.previous = null;
      chunk.set(index, Mark.RETIRED);
    }
  }

  static long hint(Chunks<?> chunks) {
    long hint = (long) HINT.getOpaque(chunks);
    Barriers.acquire(); // pairs with setHint(): we too find its chunk, and the slots before gone
    return hint;
  }

  private static void setHint(Chunks<?> chunks, long position) {
    Barriers.release();
    HINT.setOpaque(chunks, position);
  }
}
