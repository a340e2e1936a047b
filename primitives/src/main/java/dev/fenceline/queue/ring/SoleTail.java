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
    long tail = ring.tail;
    if (tail == ring.tailHorizon || ring.producer != Role.caller()) {
      return offerSlowly(ring, element);
    }
    append(ring, element, tail);
    Role.PRODUCER.confirm(ring.producer);
    return true;
  }

  private static boolean offerSlowly(Ring<?> ring, Object element) {
    long after = enter(ring);
    try {
      long tail = ring.tail;
      if (roomFor(ring, tail, 1) == 0) {
        return false;
      }
      append(ring, element, tail);
      return true;
    } finally {
      ring.producer = after;
    }
  }

  private static void append(Ring<?> ring, Object element, long tail) {
    @Nullable Object[] slots = ring.slots;
    int index = ring.indexOf(tail);
    Barriers.release(); // pairs with Slots.getAcquire(): who sees the element sees what led to it
    Slots.setOpaque(slots, index, element);
    try {
      moveTo(ring, tail + 1);
    } catch (StackOverflowError noRoomForACall) {
      ring.tail = tail + 1; // the consumer may have the element already, so its position is spent
    }
  }

  public static int fill(Ring<?> ring, Supplier<?> source, int limit) {
    long after = enter(ring);
    try {
      long tail = ring.tail;
      int count = roomFor(ring, tail, limit);
      return count > 0 && Fill.tryRun(ring, source, tail, count) ? count : 0;
    } finally {
      ring.producer = after;
    }
  }

  public static int offerFrom(Ring<?> ring, Object[] source, int offset, int length) {
    long after = enter(ring);
    try {
      long tail = ring.tail;
      int count = roomFor(ring, tail, length);
      if (count > 0) {
        Checks.elements(source, offset, count);
        Runs.put(ring.slots, tail, source, offset, count);
        try {
          moveTo(ring, tail + count);
        } catch (StackOverflowError noRoomForACall) {
          ring.tail = tail + count;
        }
      }
      return count;
    } finally {
      ring.producer = after;
    }
  }

  private static long enter(Ring<?> ring) {
    long after = Role.PRODUCER.enter(ring.producer);
    ring.producer = Role.busy(after);
    return after;
  }

  private static int roomFor(Ring<?> ring, long tail, int wanted) {
    return ring.tailHorizon - tail >= wanted ? wanted : Math.min(wanted, lookAhead(ring, tail));
  }

  static void moveTo(Ring<?> ring, long tail) {
    Barriers.release(); // pairs with tail(): who counts an element can find it
    Ring.TAIL.setOpaque(ring, tail);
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
