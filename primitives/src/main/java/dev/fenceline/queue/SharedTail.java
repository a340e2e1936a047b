package dev.fenceline.queue;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.internal.Backoff;
import dev.fenceline.core.internal.Patience;
import java.lang.invoke.VarHandle;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How any number of producers put into a ring. */
final class SharedTail {
  /*
   * A batch cannot claim its positions first, since a supplier that throws would leave holes. Nor
   * can it gather its elements first, since the room may be gone by then. So it closes the tail to
   * other producers, by setting the sign bit, and reopens it past whatever it has stored.
   */
  private static final long CLOSED = Long.MIN_VALUE;

  /** A late store can move it back, which only costs a look at the head. */
  private static final VarHandle HORIZON = Ring.tailWord("tailHorizon");

  private SharedTail() {}

  static <E> boolean offer(Ring<E> ring, E element) {
    long tail = ring.tail();
    if (tail < 0 || knownRoom(ring, tail) <= 0) {
      return offerSlowly(ring, element, Backoff.FIRST);
    }
    return tryAppend(ring, tail, element)
        || offerSlowly(ring, element, Backoff.pause(Backoff.FIRST));
  }

  private static <E> boolean offerSlowly(Ring<E> ring, E element, int firstPause) {
    for (int spins = firstPause; ; spins = Backoff.pause(spins)) {
      long tail = awaitOpen(ring);
      if (room(ring, tail, 1) <= 0) {
        return false;
      }
      if (tryAppend(ring, tail, element)) {
        return true;
      }
      awaitCleared(ring, tail, tail);
    }
  }

  private static <E> boolean tryAppend(Ring<E> ring, long tail, E element) {
    @Nullable Object[] slots = ring.slots;
    int index = ring.indexOf(tail);
    if (isUncleared(ring, slots, index) || !Ring.TAIL.compareAndSet(ring, tail, open(tail + 1))) {
      return false;
    }
    Barriers.release(); // pairs with read(): who sees the element sees what led to it
    Ring.SLOT.setOpaque(slots, index, element);
    return true;
  }

  static <E> int fill(Ring<E> ring, Supplier<? extends E> source, int limit) {
    for (int spins = Backoff.FIRST; ; spins = Backoff.pause(spins)) {
      long tail = awaitOpen(ring);
      long room = room(ring, tail, limit);
      if (room <= 0) {
        return 0;
      }
      if (Ring.TAIL.compareAndSet(ring, tail, tail | CLOSED)) {
        return fillAndReopen(ring, source, tail, (int) Math.min(room, limit));
      }
    }
  }

  private static int fillAndReopen(Ring<?> ring, Supplier<?> source, long tail, int count) {
    @Nullable Object[] slots = ring.slots;
    boolean mayBeUncleared = ring instanceof MpmcQueue;
    int filled = 0;
    try {
      ring.filler = Thread.currentThread();
      for (; filled < count; filled++) {
        if (mayBeUncleared) {
          awaitCleared(ring, tail + filled, tail | CLOSED);
        }
        Ring.put(slots, ring.indexOf(tail + filled), Ring.nextFrom(source));
      }
    } finally {
      ring.filler = null;
      Ring.TAIL.setVolatile(ring, open(tail + filled)); // ordered with flags, as offer is
    }
    return filled;
  }

  private static long open(long position) {
    return position & ~CLOSED;
  }

  private static long awaitOpen(Ring<?> ring) {
    long tail = ring.tail();
    for (int spins = Patience.FIRST; tail < 0; tail = ring.tail()) {
      ring.refuseReentry();
      spins = Patience.waitAgain(spins);
    }
    return tail;
  }

  /** Returns the room beyond {@code tail}, looking at the head only if it seems too little. */
  private static long room(Ring<?> ring, long tail, int wanted) {
    long room = knownRoom(ring, tail);
    return room >= wanted ? room : lookAhead(ring, tail);
  }

  private static long knownRoom(Ring<?> ring, long tail) {
    long horizon = (long) HORIZON.getOpaque(ring);
    Barriers.acquire(); // pairs with lookAhead(): we too find the last lap's elements taken
    return Ring.distance(tail, horizon);
  }

  private static long lookAhead(Ring<?> ring, long tail) {
    long room = ring.roomAt(tail);
    if (room > 1) {
      Barriers.release();
      HORIZON.setOpaque(ring, tail + room);
    }
    if (Pacing.isClose(ring, room)) {
      Pacing.holdTailBack(ring, tail);
    }
    return room;
  }

  /** Waits for the last lap's consumer, unless the tail changes first. */
  private static void awaitCleared(Ring<?> ring, long position, long tail) {
    int index = ring.indexOf(position);
    int spins = Patience.FIRST;
    while (isUncleared(ring, ring.slots, index) && ring.tail() == tail) {
      spins = Patience.waitAgain(spins);
    }
  }

  /** Only shared consumers can be late. */
  private static boolean isUncleared(Ring<?> ring, @Nullable Object[] slots, int index) {
    return ring instanceof MpmcQueue && Ring.read(slots, index) != null;
  }
}
