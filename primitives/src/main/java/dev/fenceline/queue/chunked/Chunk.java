package dev.fenceline.queue.chunked;

import dev.fenceline.core.VarHandles;
import dev.fenceline.queue.common.Slots;
import dev.fenceline.waiting.PollingWait;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A run of slots, each of which is used once. It ends at the slot that holds the next chunk: the
 * last one, unless a batch cut it short.
 */
sealed class Chunk extends Mark permits SparseChunk {
  static final int LEAST_ROOM = 8;

  /** Enough to make the change of chunks cheap, and little enough for an empty queue to keep. */
  static final int MOST_ROOM = 128;

  private static final VarHandle HAS_OTHER_MARKS =
      VarHandles.field(MethodHandles.lookup(), "hasOtherMarks");

  final @Nullable Object[] slots;

  /** The position of its first slot. Set before it is linked. */
  long base;

  /**
   * False while no slot but the last can hold any mark except {@code TAKEN}, which spares a poll
   * the look at its element's class. It is set before such a mark is, and read after.
   */
  @SuppressWarnings("UnusedVariable") // accessed through its handle
  private boolean hasOtherMarks;

  Chunk(int room) {
    slots = new Object[room + 1];
  }

  /** Returns a chunk to follow this one, for twice as many as stayed in its first slots. */
  Chunk successor(int used, int leastRoom) {
    return new Chunk(roomAfter(used, leastRoom));
  }

  static int roomAfter(int stayed, int leastRoom) {
    return Math.max(Math.max(LEAST_ROOM, leastRoom), Math.min(2 * stayed, MOST_ROOM));
  }

  /** Returns the first of a chain of chunks that some elements just fill. */
  static Chunk chainOf(Object[] source, int offset, int length) {
    Chunk first = null;
    int left = length;
    do {
      Chunk chunk = new Chunk(Math.min(left, MOST_ROOM));
      left -= chunk.room();
      System.arraycopy(source, offset + left, chunk.slots, 0, chunk.room());
      chunk.slots[chunk.room()] = first;
      first = chunk;
    } while (left > 0);
    return first;
  }

  /** Gives positions to a chain that nobody else can reach yet. */
  final void numberFrom(long position) {
    long next = position;
    for (Chunk chunk = this; chunk != null; chunk = (Chunk) chunk.slots[chunk.room()]) {
      chunk.base = next;
      next += chunk.room();
    }
  }

  final int room() {
    return slots.length - 1;
  }

  /** Returns zero for any position before this chunk. */
  final int indexOf(long position) {
    return (int) Math.max(0, position - base);
  }

  /** Returns the position at which a slot's element was offered. */
  long originOf(int index) {
    return base + index;
  }

  /** Returns how many elements were taken before a slot that the head has reached. */
  long takenUpTo(int index) {
    return base + index;
  }

  /** Returns the chunk that stands in this one's place now, or this one. */
  Chunk current() {
    return this;
  }

  /** Lets the head in, from the slot of {@code previous} that links here, and says where it is. */
  Chunk admitHead(Chunk previous, int link) {
    return this;
  }

  final boolean hasOtherMarks() {
    return (boolean) HAS_OTHER_MARKS.getOpaque(this);
  }

  final @Nullable Object get(int index) {
    return Slots.getVolatile(slots, index);
  }

  final boolean replace(int index, @Nullable Object expected, Object next) {
    return Slots.compareAndSet(slots, index, expected, next);
  }

  final boolean tryMark(int index, @Nullable Object expected, Mark mark) {
    if (index < room() && !hasOtherMarks()) {
      HAS_OTHER_MARKS.setOpaque(this, true);
    }
    return replace(index, expected, mark);
  }

  /** Stores a batch's elements, the first last. A slot is never null again, so late CASes fail. */
  final void spread(int index, Batch batch) {
    for (int i = 1; i < batch.elements.length; i++) {
      replace(index + i, null, batch.elements[i]);
    }
    replace(index, batch, batch.elements[0]);
  }

  /** Returns what is in a slot once that is no batch and no loan. */
  final @Nullable Object settled(int index) {
    for (int nanos = PollingWait.FIRST; ; ) {
      Object slot = get(index);
      if (slot instanceof Batch batch) {
        spread(index, batch);
      } else if (!(slot instanceof Loan loan)) {
        return slot;
      } else if (loan.borrower == Thread.currentThread()) {
        throw new IllegalStateException(
            "a collection cannot take from the queue that drains to it");
      } else {
        nanos = PollingWait.waitAgain(nanos);
      }
    }
  }
}
