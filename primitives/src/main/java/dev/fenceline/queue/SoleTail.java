package dev.fenceline.queue;

import dev.fenceline.core.Barriers;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How one producer puts into a ring. Nobody else writes its words, so it reads them plainly. */
final class SoleTail {
  private SoleTail() {}

  static <E> boolean offer(Ring<E> ring, E element) {
    long tail = ring.tail;
    if (tail == ring.tailHorizon) {
      return offerAtHorizon(ring, element, tail);
    }
    append(ring, element, tail);
    return true;
  }

  private static <E> boolean offerAtHorizon(Ring<E> ring, E element, long tail) {
    if (lookAhead(ring, tail) == 0) {
      return false;
    }
    append(ring, element, tail);
    return true;
  }

  private static <E> void append(Ring<E> ring, E element, long tail) {
    Ring.put(ring.slots, ring.indexOf(tail), element);
    moveTo(ring, tail + 1);
  }

  static <E> int fill(Ring<E> ring, Supplier<? extends E> source, int limit) {
    long tail = ring.tail;
    int count = roomFor(ring, tail, limit);
    if (count == 0) {
      return 0;
    }
    @Nullable Object[] slots = ring.slots;
    long horizon = ring.tailHorizon;
    int filled = 0;
    try {
      ring.tailHorizon = tail; // sends a supplier that inserts to lookAhead(), at no cost to offer
      ring.filler = Thread.currentThread();
      for (; filled < count; filled++) {
        Ring.put(slots, ring.indexOf(tail + filled), Ring.nextFrom(source));
      }
    } finally {
      ring.filler = null;
      ring.tailHorizon = horizon;
      moveTo(ring, tail + filled);
    }
    return count;
  }

  static int offerFrom(Ring<?> ring, Object[] source, int offset, int length) {
    long tail = ring.tail;
    int count = roomFor(ring, tail, length);
    if (count > 0) {
      Ring.checkElements(source, offset, count);
      Barriers.release(); // pairs with read(): who sees an element sees what led to the batch
      ring.putAll(tail, source, offset, count);
      moveTo(ring, tail + count);
    }
    return count;
  }

  private static int roomFor(Ring<?> ring, long tail, int wanted) {
    return ring.tailHorizon - tail >= wanted ? wanted : Math.min(wanted, lookAhead(ring, tail));
  }

  private static void moveTo(Ring<?> ring, long tail) {
    try {
      Barriers.storeStore(); // pairs with tail(): who counts an element can find it
      Ring.TAIL.setOpaque(ring, tail);
    } catch (StackOverflowError noRoomForACall) {
      ring.tail = tail; // the consumer may have the element already, so its position must be spent
    }
  }

  /** Moves the horizon as far as it will go, and returns its distance. */
  private static int lookAhead(Ring<?> ring, long tail) {
    ring.refuseReentry();
    long room = ring.roomAt(tail);
    Pacing.holdTailBack(ring, tail, room);
    if (room == 0) {
      Barriers.storeLoad(); // pairs with SoleHead.catchUp()
      room = ring.roomAt(tail);
    }
    ring.tailHorizon = tail + room;
    return (int) room;
  }
}
