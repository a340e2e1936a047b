package dev.fenceline.queue.ring;

import dev.fenceline.core.Barriers;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.common.Role;
import dev.fenceline.queue.common.Slots;
import java.lang.invoke.VarHandle;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How one consumer takes from a ring. Its horizon is where it last found the ring empty. */
public final class SoleHead {
  private static final VarHandle HORIZON = Ring.headWord("headHorizon");

  /** Bounds the elements that a slow action keeps alive after they have left. */
  private static final int LONGEST_RUN = 256;

  private SoleHead() {}

  public static <E> @Nullable E poll(Ring<E> ring) {
    @Nullable Object[] slots = ring.slots;
    long head = ring.head; // plain: nobody else writes it
    int index = ring.indexOf(head);
    E element = Slots.getAcquire(slots, index);
    if (element == null || ring.consumer != Role.caller()) {
      return pollSlowly(ring);
    }
    pass(ring, head + 1, slots, index);
    Role.CONSUMER.confirm(ring.consumer);
    return element;
  }

  private static <E> @Nullable E pollSlowly(Ring<E> ring) {
    long after = enter(ring);
    try {
      E element = first(ring);
      if (element != null) {
        pass(ring, ring.head + 1, ring.slots, ring.indexOf(ring.head));
      }
      return element;
    } finally {
      ring.consumer = after;
    }
  }

  /** Moves the head, and clears the slot that it was at. */
  private static void pass(Ring<?> ring, long next, @Nullable Object[] slots, int index) {
    try {
      moveTo(ring, next);
      Barriers.storeStore(); // pairs with isEmpty(): who finds the slot clear finds the head moved
      Slots.setOpaque(slots, index, null);
    } catch (StackOverflowError noRoomForACall) {
      ring.head = next; // the rest of a batch may be cleared already
      slots[index] = null;
    }
  }

  public static <E> int drain(Ring<E> ring, Consumer<? super E> action, int limit) {
    long after = enter(ring);
    try {
      int taken = 0;
      while (taken < limit && first(ring) != null) {
        taken += drainRun(ring, action, limit - taken);
      }
      return taken;
    } finally {
      // If an overflow has left slots to clear, nobody is left in the role. So the next call
      // enters.
      ring.consumer = ring.uncleared < 0 ? after : after & Role.BUSY;
    }
  }

  /**
   * Clears its slots together, at the end. Only the spare slots keep a producer from them
   * meanwhile, so it takes no more than there are of those.
   */
  private static <E> int drainRun(Ring<E> ring, Consumer<? super E> action, int limit) {
    @Nullable Object[] slots = ring.slots;
    int most = Math.min(limit, Math.min(slots.length - ring.capacity, LONGEST_RUN));
    long head = ring.head;
    int first = Ring.indexOf(slots, head);
    ring.uncleared = first;
    try {
      int taken = 0;
      while (taken < most && ring.uncleared == first) { // which ends if the action polls
        E element = Slots.getAcquire(slots, Ring.indexOf(slots, head + taken));
        if (element == null) {
          break;
        }
        moveTo(ring, head + ++taken);
        action.accept(element);
      }
      return taken;
    } finally {
      clearPassed(ring);
    }
  }

  private static void clearPassed(Ring<?> ring) {
    int first = ring.uncleared;
    if (first >= 0) {
      Barriers.storeStore(); // as in pass()
      Runs.clear(ring.slots, first, ring.indexOf(ring.head - first));
      ring.uncleared = -1;
    }
  }

  private static void moveTo(Ring<?> ring, long head) {
    Barriers.release(); // pairs with head(): who is let in finds our earlier slots cleared
    Ring.HEAD.setOpaque(ring, head);
  }

  /**
   * There may be only one spare slot, so all but the last are cleared before the head moves. It
   * keeps to elements that the tail counts, so that {@link #isEmpty} is not misled meanwhile.
   */
  public static int pollInto(Ring<?> ring, Object[] target, int offset, int length) {
    long after = enter(ring);
    try {
      Object first = first(ring);
      if (first == null) {
        return 0;
      } else if (!Checks.fits(first, target)) {
        throw Checks.doesNotFit(first);
      }
      @Nullable Object[] slots = ring.slots;
      long head = ring.head;
      if (Ring.distance(head, ring.tailSeen) < length) {
        ring.tailSeen = ring.tail();
      }
      int count = (int) Math.max(1, Math.min(Ring.distance(head, ring.tailSeen), length));
      if (ring.hasSharedTail || !Checks.holdsAnything(target)) {
        count = Runs.countReady(slots, head, count, target);
      }
      int last = Ring.indexOf(slots, head + count - 1);
      Runs.copyOut(slots, head, target, offset, count);
      Runs.clear(slots, head, count - 1);
      pass(ring, head + count, slots, last);
      return count;
    } finally {
      ring.consumer = after;
    }
  }

  public static <E> @Nullable E peek(Ring<E> ring) {
    long after = enter(ring);
    try {
      return first(ring);
    } finally {
      ring.consumer = after;
    }
  }

  private static long enter(Ring<?> ring) {
    long after = Role.CONSUMER.enter(ring.consumer);
    clearPassed(ring); // in case we are inside a drain's action
    ring.consumer = Role.busy(after);
    return after;
  }

  private static <E> @Nullable E first(Ring<E> ring) {
    long head = ring.head;
    E element = Slots.getAcquire(ring.slots, ring.indexOf(head));
    return element != null ? element : catchUp(ring, head);
  }

  private static <E> @Nullable E catchUp(Ring<E> ring, long head) {
    if (ring.headHorizon != head) {
      // Pairs with the producer's barrier or CAS. Without it our polls and its offers could both
      // be in store buffers, and one queue be empty for us and full for it.
      Barriers.storeLoad();
      HORIZON.setOpaque(ring, head);
      Ring.PACING.holdHeadBack(ring, head);
    }
    return isOffered(ring, head) ? ring.awaitElement(head) : null;
  }

  /** Any thread may ask. */
  public static boolean isEmpty(Ring<?> ring) {
    long head = ring.head();
    if (ring.elementAt(head) != null) {
      return false;
    }
    long horizon = (long) HORIZON.getOpaque(ring);
    Barriers.acquire(); // pairs with catchUp(), whose barrier then serves another thread too
    if (horizon != head) {
      Barriers.storeLoad(); // as in catchUp()
    }
    // If the head has moved, there was an element.
    return ring.elementAt(head) == null && !ring.isClaimed(head) && ring.head() == head;
  }

  /** A sole producer's slot is never behind its tail, so its line is left alone. */
  private static boolean isOffered(Ring<?> ring, long position) {
    return ring.elementAt(position) != null || (ring.hasSharedTail && ring.isClaimed(position));
  }
}
