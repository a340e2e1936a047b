package dev.fenceline.queue;

import dev.fenceline.core.Barriers;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How one producer puts into a ring. Nobody else writes its words, so it reads them plainly. */
final class SoleTail {
  private SoleTail() {}

  static <E> boolean offer(Ring<E> ring, E element) {
    if (ring.tail == ring.tailHorizon && lookAhead(ring, ring.tail) == 0) {
      return false;
    }
    long tail = ring.tail;
    Ring.put(ring.slots, ring.indexOf(tail), element);
    moveTo(ring, tail + 1);
    return true;
  }

  static <E> int fill(Ring<E> ring, Supplier<? extends E> source, int limit) {
    long tail = ring.tail;
    int count = ring.tailHorizon - tail >= limit ? limit : Math.min(limit, lookAhead(ring, tail));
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

  private static void moveTo(Ring<?> ring, long tail) {
    Barriers.storeStore(); // pairs with tail(): who counts an element can find it
    Ring.TAIL.setOpaque(ring, tail);
  }

  /** Moves the horizon as far as it will go, and returns its distance. */
  private static int lookAhead(Ring<?> ring, long tail) {
    ring.refuseReentry();
    long room = ring.roomAt(tail);
    if (Pacing.isClose(ring, room)) {
      Pacing.holdTailBack(ring, tail);
    }
    if (room == 0) {
      Barriers.storeLoad(); // pairs with SoleHead.catchUp()
      room = ring.roomAt(tail);
    }
    ring.tailHorizon = tail + room;
    return (int) room;
  }
}
