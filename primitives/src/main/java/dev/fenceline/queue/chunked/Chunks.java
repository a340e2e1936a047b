package dev.fenceline.queue.chunked;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The linked arrays under the unbounded queues and {@link BoundedChunks}. The queue inherits from
 * this, so nothing here is public: the operations are in the classes for each end.
 *
 * @param <E> the type of the elements
 */
public abstract class Chunks<E> extends ChunkLayout.AfterHead<E> {
  /*
   * Elements are numbered by position, and each position has one slot for good. A slot goes from
   * null to an element, which is where an offer takes effect, and from that to a mark, which is
   * where a poll or a removal does. Each is one CAS, so no operation is ever half done, and nobody
   * has to wait. A slot is never used again, so there is no ABA. A new chunk, or a long batch's whole
   * chain, goes in by the same CAS, with its elements already in it. So does a short batch, as a mark
   * that anybody can finish spreading over the next slots.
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

  static final ChunkPacing PACING = new ChunkPacing();

  /** Creates an empty queue. Serialization calls this too. */
  protected Chunks() {
    this(new Chunk(Chunk.LEAST_ROOM));
  }

  Chunks(Chunk first) {
    emptyAt = -1;
    tailChunk = first;
    headChunk = first;
    Barriers.storeStore(); // keeps these ahead of the store that publishes this queue
  }

  static VarHandle word(Class<?> end, String name) {
    return VarHandles.field(MethodHandles.lookup(), end, name);
  }

  /** Returns how far the producers can get ahead, which bounds a consumer's pause. */
  int capacity() {
    return Integer.MAX_VALUE;
  }

  /** Returns how many elements had left at some instant of the call. */
  long departures() {
    long start = ChunkHead.start(this);
    Chunk chunk = headChunk;
    return chunk.takenUpTo(chunk.indexOf(start));
  }

  /** Returns the size at some instant of the call, and gives a walk the end at that one. */
  final long count(boolean hasSoleConsumer, @Nullable ChunkWalk<E> walk) {
    long end = ChunkTail.end(this);
    for (long departures = -1; ; ) { // until one count stands still while the other is read
      long lastDepartures = departures;
      departures = departures(hasSoleConsumer);
      long lastEnd = end;
      if (departures == lastDepartures || (end = ChunkTail.end(this)) == lastEnd) {
        if (walk != null) {
          walk.boundAt(end);
        }
        return end - departures;
      }
    }
  }

  /** A sole consumer's stores are not volatile, so others need barriers to agree on their order. */
  private long departures(boolean hasSoleConsumer) {
    if (!hasSoleConsumer) {
      return departures();
    }
    Barriers.full();
    long departures = departures();
    Barriers.full();
    return departures;
  }
}
