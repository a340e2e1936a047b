package dev.fenceline.queue.ring;

import dev.fenceline.core.Barriers;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.common.Role;
import dev.fenceline.queue.common.Slots;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How one producer puts into a ring. Nobody else writes its words, so it reads them plainly. */
public final class SoleTail {
  private SoleTail() {}

  public static boolean offer(Ring<?> ring, Object element) {
    enter(ring, Role.BUSY);
    try {
      long tail = ring.tail;
      if (tail == ring.tailHorizon) {
        return offerAtHorizon(ring, element, tail);
      }
      append(ring, element, tail);
      return true;
    } finally {
      ring.producer = Role.VACANT;
    }
  }

  private static boolean offerAtHorizon(Ring<?> ring, Object element, long tail) {
    if (lookAhead(ring, tail) == 0) {
      return false;
    }
    append(ring, element, tail);
    return true;
  }

  private static void append(Ring<?> ring, Object element, long tail) {
    put(ring.slots, tail, element);
    moveTo(ring, tail + 1);
  }

  /** Stores to a slot that is known to be clear. A store to the tail must follow. */
  static void put(@Nullable Object[] slots, long position, Object element) {
    int index = Ring.indexOf(slots, position);
    Barriers.release(); // pairs with Slots.getAcquire(): who sees the element sees what led to it
    Slots.setOpaque(slots, index, element);
  }

  public static int fill(Ring<?> ring, Supplier<?> source, int limit) {
    enter(ring, Role.caller());
    try {
      long tail = ring.tail;
      int count = roomFor(ring, tail, limit);
      if (count > 0) {
        supply(ring, source, tail, count);
      }
      return count;
    } finally {
      ring.producer = Role.VACANT;
    }
  }

  private static void supply(Ring<?> ring, Supplier<?> source, long tail, int count) {
    @Nullable Object[] slots = ring.slots;
    int filled = 0;
    try {
      for (; filled < count; filled++) {
        put(slots, tail + filled, Checks.nextFrom(source));
      }
    } finally {
      moveTo(ring, tail + filled);
    }
  }

  public static int offerFrom(Ring<?> ring, Object[] source, int offset, int length) {
    enter(ring, Role.BUSY);
    try {
      long tail = ring.tail;
      int count = roomFor(ring, tail, length);
      if (count > 0) {
        Checks.elements(source, offset, count);
        Runs.put(ring.slots, tail, source, offset, count);
        moveTo(ring, tail + count);
      }
      return count;
    } finally {
      ring.producer = Role.VACANT;
    }
  }

  private static void enter(Ring<?> ring, int word) {
    Role.enterProducer(ring.producer);
    ring.producer = word;
  }

  private static int roomFor(Ring<?> ring, long tail, int wanted) {
    return ring.tailHorizon - tail >= wanted ? wanted : Math.min(wanted, lookAhead(ring, tail));
  }

  private static void moveTo(Ring<?> ring, long tail) {
    try {
      Barriers.release(); // pairs with tail(): who counts an element can find it
      Ring.TAIL.setOpaque(ring, tail);
    } catch (StackOverflowError noRoomForACall) {
      ring.tail = tail; // the consumer may have the element already, so its position must be spent
    }
  }

  /** Moves the horizon as far as it will go, and returns its distance. */
  private static int lookAhead(Ring<?> ring, long tail) {
    long room = ring.roomAt(tail);
    Ring.PACING.holdTailBack(ring, tail, room);
    if (room == 0) {
      Barriers.storeLoad(); // pairs with SoleHead.catchUp()
      room = ring.roomAt(tail);
    }
    ring.tailHorizon = tail + room;
    return (int) room;
  }
}
