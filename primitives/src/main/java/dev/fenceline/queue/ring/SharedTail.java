package dev.fenceline.queue.ring;

import dev.fenceline.core.Barriers;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.common.Role;
import dev.fenceline.queue.common.Slots;
import dev.fenceline.waiting.PollingWait;
import java.lang.invoke.VarHandle;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How any number of producers put into a ring. */
public final class SharedTail {
  /*
   * A batch cannot claim its positions first, since a supplier that throws would leave holes. Nor
   * can it gather its elements first, since the room may be gone by then. So it closes the tail to
   * other producers, by setting the sign bit, and reopens it past whatever it has stored.
   */
  static final long CLOSED = Long.MIN_VALUE;

  /** A late store can move it back, which only costs a look at the head. */
  private static final VarHandle HORIZON = Ring.tailWord("tailHorizon");

  static final long NOBODY = 0;

  private static final VarHandle FILLER = Ring.tailWord("producer");

  private SharedTail() {}

  public static <E> boolean offer(Ring<E> ring, E element) {
    long tail = ring.tail();
    if (tail + 1 <= 0 || knownRoom(ring, tail) <= 0) { // closed, or about to wrap
      return offerSlowly(ring, element, 1);
    }
    return tryAppend(ring, tail, tail + 1, element) || offerAgain(ring, tail, element);
  }

  private static <E> boolean offerAgain(Ring<E> ring, long tried, E element) {
    return offerSlowly(ring, element, recover(ring, tried, 1));
  }

  private static <E> boolean offerSlowly(Ring<E> ring, E element, int nextLoss) {
    for (int losses = nextLoss; ; ) {
      long tail = awaitOpen(ring);
      if (room(ring, tail, 1) <= 0) {
        return false;
      }
      if (tryAppend(ring, tail, open(tail + 1), element)) {
        return true;
      }
      losses = recover(ring, tail, losses);
    }
  }

  /** Either another producer won, or the slot is not clear. Returns the next loss's number. */
  private static int recover(Ring<?> ring, long tried, int losses) {
    if (ring.tail() == tried) {
      awaitCleared(ring, tried, tried);
      return losses;
    }
    Ring.PACING.lostRace(ring, losses);
    return losses + 1;
  }

  private static <E> boolean tryAppend(Ring<E> ring, long tail, long next, E element) {
    @Nullable Object[] slots = ring.slots;
    int index = ring.indexOf(tail);
    if (ring.hasSharedHead && Slots.getAcquire(slots, index) != null) {
      return false;
    }
    Barriers.release(); // pairs with Slots.getAcquire(): who sees the element sees what led to it
    if (!Ring.TAIL.compareAndSet(ring, tail, next)) {
      return false;
    }
    try {
      Slots.setOpaque(slots, index, element);
    } catch (StackOverflowError noRoomForACall) {
      slots[index] = element;
    }
    return true;
  }

  public static int offerFrom(Ring<?> ring, Object[] source, int offset, int length) {
    for (int losses = 1; ; ) {
      long tail = awaitOpen(ring);
      long room = room(ring, tail, length);
      if (room <= 0) {
        return 0;
      }
      int most = (int) Math.min(room, length);
      int count = ring.hasSharedHead ? Runs.countClear(ring.slots, tail, most) : most;
      Checks.elements(source, offset, count);
      Barriers.acquire(); // pairs with SharedHead.moveOut(): the last lap's stores precede ours
      Barriers.release(); // pairs with a walk: who sees any element sees what led to the batch
      if (count > 0 && Ring.TAIL.compareAndSet(ring, tail, open(tail + count))) {
        Runs.put(ring.slots, tail, source, offset, count);
        return count;
      }
      losses = recover(ring, tail, losses);
    }
  }

  public static <E> int fill(Ring<E> ring, Supplier<? extends E> source, int limit) {
    for (int losses = 1; ; Ring.PACING.lostRace(ring, losses++)) {
      long tail = awaitOpen(ring);
      int count = (int) Math.min(room(ring, tail, limit), limit);
      if (count <= 0) {
        return 0;
      }
      if (Fill.tryRun(ring, source, tail, count)) {
        return count;
      }
    }
  }

  /** Follows the closing of the tail. */
  static void prepareFill(Ring<?> ring, long tail, int count) {
    setFiller(ring, Role.busy(Role.caller()));
    for (int i = 0; ring.hasSharedHead && i < count; i++) {
      awaitCleared(ring, tail + i, tail | CLOSED);
    }
  }

  static boolean tryClose(Ring<?> ring, long tail) {
    return Ring.TAIL.compareAndSet(ring, tail, tail | CLOSED);
  }

  /**
   * A method, so that both ways out of a fill share the call site that the rehearsal has linked.
   */
  static void reopen(Ring<?> ring, long tail) {
    setFiller(ring, NOBODY);
    Ring.TAIL.setVolatile(ring, open(tail)); // ordered with flags, as offer is
  }

  private static void setFiller(Ring<?> ring, long role) {
    FILLER.setOpaque(ring, role);
  }

  private static long open(long position) {
    return position & ~CLOSED;
  }

  private static long awaitOpen(Ring<?> ring) {
    long tail = ring.tail();
    if (tail < 0) {
      Role.refuseReentry((long) FILLER.getOpaque(ring));
    }
    for (int nanos = PollingWait.FIRST; tail < 0; tail = ring.tail()) {
      nanos = PollingWait.waitAgain(nanos);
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
    if (room == 0 && !ring.hasSharedHead) {
      // Pairs with a third thread's size or isEmpty: this head is not volatile.
      Barriers.storeLoad();
      room = ring.roomAt(tail);
    }
    if (room > 1) {
      Barriers.release();
      HORIZON.setOpaque(ring, tail + room);
    }
    Ring.PACING.holdTailBack(ring, tail, room);
    return room;
  }

  /** Waits for the last lap's consumer, unless the tail changes first. */
  private static void awaitCleared(Ring<?> ring, long position, long tail) {
    int nanos = PollingWait.FIRST;
    while (ring.elementAt(position) != null && ring.tail() == tail) {
      nanos = PollingWait.waitAgain(nanos);
    }
  }
}
