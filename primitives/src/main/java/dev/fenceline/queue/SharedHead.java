package dev.fenceline.queue;

import dev.fenceline.core.Barriers;
import java.lang.invoke.VarHandle;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How any number of consumers take from a ring. */
final class SharedHead {
  /*
   * A slot may still hold the last lap's element, whose consumer has yet to clear it. Up to the
   * horizon it does not: each slot there has been claimed again, or has been seen clear. So a
   * consumer that keeps up with the producers leaves the tail's line to them.
   */

  /** How many slots beyond the tail to look at: enough to keep the look out of a poll's p99. */
  private static final int LOOK_AHEAD = 256;

  /** A late store can move it back, which only costs a look at the tail. */
  private static final VarHandle HORIZON = Ring.headWord("headHorizon");

  private SharedHead() {}

  static <E> @Nullable E poll(Ring<E> ring) {
    long head = ring.head();
    if (!isWithinHorizon(ring, head)) {
      return pollSlowly(ring, head);
    }
    @Nullable Object[] slots = ring.slots;
    int index = ring.indexOf(head);
    E element = Ring.glance(slots, index);
    return element != null && tryPass(ring, head, slots, index) ? element : pollSlowly(ring, head);
  }

  /** The horizon has been reached, or the slot was empty, or another consumer took the element. */
  private static <E> @Nullable E pollSlowly(Ring<E> ring, long tried) {
    long head = tried;
    for (int losses = 1; ; ) {
      if (ring.head() != head) {
        Pacing.lostRace(ring, losses++);
        head = ring.head();
      }
      E element = isWithinHorizon(ring, head) ? ring.elementAt(head) : null;
      if (element == null) {
        if (!isClaimed(ring, head)) {
          return null;
        }
        element = ring.awaitElement(head);
      }
      if (element != null && tryPass(ring, head, ring.slots, ring.indexOf(head))) {
        return element;
      }
    }
  }

  /** Looks at the tail, and moves the horizon if that is due. */
  private static boolean isClaimed(Ring<?> ring, long head) {
    if (ring.elementAt(head) == null) {
      Pacing.holdHeadBack(ring, head);
    }
    long tail = ring.tail();
    boolean isClaimed = Ring.distance(head, tail) > 0;
    if (isClaimed && !isWithinHorizon(ring, head)) {
      moveHorizon(ring, head, tail);
    }
    return isClaimed;
  }

  private static boolean tryPass(Ring<?> ring, long head, @Nullable Object[] slots, int index) {
    if (!Ring.HEAD.compareAndSet(ring, head, head + 1)) {
      return false;
    }
    slots[index] = null; // no call, which could overflow the stack and leave producers waiting
    return true;
  }

  /** One CAS each: a claimed batch could not be given back if the action threw. */
  static <E> int drain(Ring<E> ring, Consumer<? super E> action, int limit) {
    for (int taken = 0; taken < limit; taken++) {
      E element = poll(ring);
      if (element == null) {
        return taken;
      }
      action.accept(element);
    }
    return limit;
  }

  static int pollInto(Ring<?> ring, Object[] target, int offset, int length) {
    for (int losses = 1; ; Pacing.lostRace(ring, losses++)) {
      long head = ring.head();
      long backlog = Ring.distance(head, ring.tail());
      if (backlog <= 0) {
        Pacing.holdHeadBack(ring, head);
        return 0;
      }
      Object first = ring.awaitElement(head);
      int count = countReady(ring, head, (int) Math.min(backlog, length), target);
      if (first != null && !Ring.fits(first, target) && ring.head() == head) {
        throw new ArrayStoreException(first.getClass().getName());
      }
      if (count > 0 && Ring.HEAD.compareAndSet(ring, head, head + count)) {
        moveOut(ring, head, target, offset, count);
        return count;
      }
    }
  }

  /** Checks beforehand all that could stop a batch, since it cannot be given back. */
  private static int countReady(Ring<?> ring, long head, int most, Object[] target) {
    @Nullable Object[] slots = ring.slots;
    int count = 0;
    for (; count < most; count++) {
      Object element = slots[ring.indexOf(head + count)];
      if (element == null || !Ring.fits(element, target)) {
        break;
      }
    }
    Barriers.acquire(); // pairs with the release before each element's store
    return count;
  }

  /** No producer reuses a slot before it is cleared, so the elements are still there. */
  private static void moveOut(
      Ring<?> ring, long head, @Nullable Object[] target, int offset, int count) {
    @Nullable Object[] slots = ring.slots;
    for (int i = 0; i < count; i++) {
      int index = ring.indexOf(head + i);
      target[offset + i] = slots[index];
      slots[index] = null;
    }
  }

  static <E> @Nullable E peek(Ring<E> ring) {
    while (true) {
      long head = ring.head();
      if (!ring.isClaimed(head)) {
        return null;
      }
      E element = ring.awaitElement(head);
      if (ring.head() == head) { // otherwise the slot may hold an element from a later lap
        return element;
      }
    }
  }

  private static boolean isWithinHorizon(Ring<?> ring, long head) {
    long horizon = (long) HORIZON.getOpaque(ring);
    Barriers.acquire(); // pairs with moveHorizon(): we too find the last lap's element gone
    return Ring.distance(head, horizon) > 0;
  }

  private static void moveHorizon(Ring<?> ring, long head, long tail) {
    // Beyond a whole lap from the head, a slot may be clear only because it has yet to be filled.
    long room = Math.max(0, ring.capacity - Ring.distance(head, tail)); // our head may be stale
    int clear = ring.countClear(tail, (int) Math.min(LOOK_AHEAD, room));
    Barriers.release();
    HORIZON.setOpaque(ring, tail + clear);
  }
}
