package dev.fenceline.queue;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** The linked arrays under the unbounded queues and {@link ParkingQueue}. */
abstract class Chunks<E> extends ChunkLayout.AfterHead<E> {
  /*
   * Elements are numbered by position, and each position has one slot for good. A slot goes from
   * null to an element, which is where an offer takes effect, and from that to a mark, which is
   * where a poll or a removal does. Each is one CAS, so no operation is ever half done, and nobody
   * has to wait. A slot is never used again, so there is no ABA. A new chunk, or a batch's whole
   * chain, goes in by the same CAS, with its elements already in it.
   *
   * Invariants:
   *  - Slots are filled in order, and taken in order. The end is the first null, and the start is
   *    the first slot whose element has not gone.
   *  - Neither end's chunk ever moves back, and the head's never passes the tail's.
   *  - A hint is never beyond its end, and is stored only once that end's chunk has reached it. So
   *    a chunk that is read after the hint either has that position, or comes after it.
   *  - The size is the end less all that was taken or removed. Those two counts only grow.
   *
   * Not invariant: that a hint is current, or even that it grows. A late store moves it back, which
   * costs a look through one chunk.
   *
   * A ring claims a position by a CAS of a counter, which keeps the locked instruction off the lines
   * that the other end reads, but leaves a gap before the slot is filled, and no way to remove.
   */

  private static final long UNBOUNDED = Long.MAX_VALUE / 2;

  /** How often {@link #size} looks for a moment in which one end stands still. */
  private static final int MOST_LOOKS = 16;

  final long capacity;
  final Removals removals = new Removals();

  /** Serialization calls this too. */
  Chunks() {
    this(UNBOUNDED);
  }

  Chunks(long capacity) {
    this.capacity = capacity;
    horizon = capacity;
    emptyAt = -1;
    tailChunk = new Chunk(Chunk.LEAST_ROOM);
    headChunk = tailChunk;
    Barriers.storeStore(); // keeps these ahead of the store that publishes this queue
  }

  static VarHandle word(Class<?> end, String name) {
    return VarHandles.field(MethodHandles.lookup(), end, name);
  }

  /** Returns how many elements had left at some instant of the call. */
  final long departures() {
    long start = ChunkHead.start(this);
    Chunk chunk = headChunk;
    return chunk.takenUpTo(chunk.indexOf(start)) + removals.count();
  }

  /** Returns a number of elements that is at least as many as there were when the call began. */
  final long backlog() {
    long departures = departures();
    return ChunkTail.end(this) - departures;
  }

  final boolean hasRoom() {
    return ChunkTail.end(this) - departures() < capacity;
  }

  /** A sole consumer's stores are not volatile, so others need barriers to agree on their order. */
  final int count(boolean hasSoleConsumer) {
    long end = -1;
    long departures = -1;
    for (int look = 0; look < MOST_LOOKS; look++) {
      long lastEnd = end;
      long lastDepartures = departures;
      end = ChunkTail.end(this);
      if (end == lastEnd) {
        break;
      }
      if (hasSoleConsumer) {
        Barriers.full();
      }
      departures = departures();
      if (hasSoleConsumer) {
        Barriers.full();
      }
      if (departures == lastDepartures) {
        break;
      }
    }
    return (int) Math.max(0, Math.min(end - departures, Integer.MAX_VALUE));
  }
}
