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

  private SoleHead() {}

  public static <E> @Nullable E poll(Ring<E> ring) {
    int outer = enter(ring, Role.BUSY);
    try {
      @Nullable Object[] slots = ring.slots;
      long head = ring.head; // plain: nobody else writes it
      int index = Ring.indexOf(slots, head);
      E element = Slots.getAcquire(slots, index);
      if (element == null) {
        return pollAtEnd(ring, head);
      }
      pass(ring, head + 1, slots, index);
      return element;
    } finally {
      ring.consumer = outer;
    }
  }

  private static <E> @Nullable E pollAtEnd(Ring<E> ring, long head) {
    E element = catchUp(ring, head);
    if (element != null) {
      pass(ring, head + 1, ring.slots, Ring.indexOf(ring.slots, head));
    }
    return element;
  }

  /** Moves the head, and clears the slot that it was at. */
  private static void pass(Ring<?> ring, long next, @Nullable Object[] slots, int index) {
    try {
      Barriers.release(); // pairs with head(): who is let in finds our earlier slots cleared
      Ring.HEAD.setOpaque(ring, next);
      Barriers.storeStore(); // pairs with isEmpty(): who finds the slot clear finds the head moved
      Slots.setOpaque(slots, index, null);
    } catch (StackOverflowError noRoomForACall) {
      ring.head = next; // the rest of a batch may be cleared already
      slots[index] = null;
    }
  }

  public static <E> int drain(Ring<E> ring, Consumer<? super E> action, int limit) {
    int outer = enter(ring, Role.caller());
    try {
      int taken = drainReady(ring, action, limit);
      while (taken < limit && first(ring) != null) {
        taken += drainReady(ring, action, limit - taken);
      }
      return taken;
    } finally {
      ring.consumer = outer;
    }
  }

  private static <E> int drainReady(Ring<E> ring, Consumer<? super E> action, int limit) {
    @Nullable Object[] slots = ring.slots;
    long head = ring.head;
    int taken = 0;
    for (; taken < limit && ring.head == head; taken++) { // the action may poll
      int index = Ring.indexOf(slots, head);
      E element = Slots.getAcquire(slots, index);
      if (element == null) {
        break;
      }
      pass(ring, ++head, slots, index);
      action.accept(element);
    }
    return taken;
  }

  /**
   * There may be only one spare slot, so all but the last are cleared before the head moves. It
   * keeps to elements that the tail counts, so that {@link #isEmpty} is not misled meanwhile.
   */
  public static int pollInto(Ring<?> ring, Object[] target, int offset, int length) {
    int outer = enter(ring, Role.BUSY);
    try {
      Object first = first(ring);
      if (first == null) {
        return 0;
      } else if (!Checks.fits(first, target)) {
        throw Checks.doesNotFit(first);
      }
      @Nullable Object[] slots = ring.slots;
      long head = ring.head;
      int count = (int) Math.max(1, Math.min(Ring.distance(head, ring.tail()), length));
      if (ring.hasSharedTail || !Checks.holdsAnything(target)) {
        count = Runs.countReady(slots, head, count, target);
      }
      int last = Ring.indexOf(slots, head + count - 1);
      Runs.copyOut(slots, head, target, offset, count);
      Runs.clear(slots, head, count - 1);
      pass(ring, head + count, slots, last);
      return count;
    } finally {
      ring.consumer = outer;
    }
  }

  public static <E> @Nullable E peek(Ring<E> ring) {
    int outer = enter(ring, Role.BUSY);
    try {
      return first(ring);
    } finally {
      ring.consumer = outer;
    }
  }

  private static int enter(Ring<?> ring, int word) {
    int outer = Role.enterConsumer(ring.consumer);
    ring.consumer = word;
    return outer;
  }

  private static <E> @Nullable E first(Ring<E> ring) {
    long head = ring.head;
    E element = Slots.getAcquire(ring.slots, Ring.indexOf(ring.slots, head));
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
