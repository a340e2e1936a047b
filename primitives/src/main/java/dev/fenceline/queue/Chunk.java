package dev.fenceline.queue;

import dev.fenceline.core.internal.Patience;
import org.jspecify.annotations.Nullable;

/**
 * A run of slots, each of which is used once. It ends at the slot that holds the next chunk: the
 * last one, unless a batch cut it short.
 */
final class Chunk extends Mark {
  static final int LEAST_ROOM = 8;

  /** Enough to make the change of chunks cheap, and little enough for an empty queue to keep. */
  static final int MOST_ROOM = 128;

  final @Nullable Object[] slots;

  /** The position of its first slot. Set before it is linked. */
  long base;

  /** How many elements were taken from earlier chunks. Set before the head gets here. */
  long takenBefore;

  /**
   * False while no slot but the last can hold any mark except {@code TAKEN}, which spares a poll
   * the look at its element's class. Plain: it is set before such a mark is, and read after.
   */
  boolean hasOtherMarks;

  // Only Removals needs these two.
  volatile int holes;
  @Nullable Chunk previous;

  Chunk(int room) {
    slots = new Object[room + 1];
  }

  /** Returns a chunk to follow this one, for twice as many as stayed in it. */
  Chunk successor(Object first) {
    Chunk next = new Chunk(Math.max(LEAST_ROOM, Math.min(2 * (room() - holes), MOST_ROOM)));
    next.slots[0] = first;
    return next;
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
  void numberFrom(long position) {
    long next = position;
    for (Chunk chunk = this; chunk != null; chunk = (Chunk) chunk.slots[chunk.room()]) {
      chunk.base = next;
      next += chunk.room();
    }
  }

  int room() {
    return slots.length - 1;
  }

  /** Returns zero for any position before this chunk. */
  int indexOf(long position) {
    return (int) Math.max(0, position - base);
  }

  @Nullable Object get(int index) {
    return Ring.SLOT.getVolatile(slots, index);
  }

  void set(int index, Mark mark) {
    Ring.SLOT.setVolatile(slots, index, (Object) mark);
  }

  boolean replace(int index, @Nullable Object expected, Object next) {
    return Ring.SLOT.compareAndSet(slots, index, expected, next);
  }

  boolean tryMark(int index, @Nullable Object expected, Mark mark) {
    if (index < room() && !hasOtherMarks) {
      hasOtherMarks = true;
    }
    return replace(index, expected, mark);
  }

  /** Returns what is in a slot once it is not on loan. */
  @Nullable Object settled(int index) {
    Object slot = get(index);
    for (int nanos = Patience.FIRST; slot instanceof Loan loan; slot = get(index)) {
      if (loan.borrower == Thread.currentThread()) {
        throw new IllegalStateException("a collection cannot use the queue that is drained to it");
      }
      nanos = Patience.waitAgain(nanos);
    }
    return slot;
  }

  /** Returns how many elements were taken before a slot that the head has reached. */
  long takenUpTo(int index) {
    int taken = index;
    for (int i = holes == 0 ? index : 0; i < index; i++) {
      taken -= slots[i] == REMOVED ? 1 : 0; // plain: these will never change
    }
    return takenBefore + taken;
  }
}
