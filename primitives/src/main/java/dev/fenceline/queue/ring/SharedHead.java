package dev.fenceline.queue.ring;

import dev.fenceline.core.Barriers;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.common.Slots;
import java.lang.invoke.VarHandle;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How any number of consumers take from a ring. */
public final class SharedHead {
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

  public static <E> @Nullable E poll(Ring<E> ring) {
    long head = ring.head();
    if (!isWithinHorizon(ring, head)) {
      return pollSlowly(ring, head);
    }
    @Nullable Object[] slots = ring.slots;
    int index = ring.indexOf(head);
    E element = Slots.getAcquire(slots, index);
    return element != null && tryPass(ring, head, slots, index) ? element : pollSlowly(ring, head);
  }

  /** The horizon has been reached, or the slot was empty, or another consumer took the element. */
  private static <E> @Nullable E pollSlowly(Ring<E> ring, long tried) {
    long head = tried;
    for (int losses = 1; ; ) {
      if (ring.head() != head) {
        Ring.PACING.lostRace(ring, losses++);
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
      Ring.PACING.holdHeadBack(ring, head);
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
    try {
      Slots.setOpaque(slots, index, null);
    } catch (StackOverflowError noRoomForACall) {
      slots[index] = null;
    }
    return true;
  }

  /** One CAS each: a claimed batch could not be given back if the action threw. */
  public static <E> int drain(Ring<E> ring, Consumer<? super E> action, int limit) {
    for (int taken = 0; taken < limit; taken++) {
      E element = poll(ring);
      if (element == null) {
        return taken;
      }
      action.accept(element);
    }
    return limit;
  }

  public static int pollInto(Ring<?> ring, Object[] target, int offset, int length) {
    for (int losses = 1; ; Ring.PACING.lostRace(ring, losses++)) {
      long head = ring.head();
      long backlog = Ring.distance(head, ring.tail());
      if (backlog <= 0) {
        Ring.PACING.holdHeadBack(ring, head);
        return 0;
      }
      Object first = ring.awaitElement(head);
      // Beforehand, since a batch cannot be given back.
      int count = Runs.countReady(ring.slots, head, (int) Math.min(backlog, length), target);
      if (first != null && !Checks.fits(first, target) && ring.head() == head) {
        throw Checks.doesNotFit(first);
      }
      if (count > 0 && Ring.HEAD.compareAndSet(ring, head, head + count)) {
        moveOut(ring.slots, head, target, offset, count);
        return count;
      }
    }
  }

  /** No producer reuses a slot before it is cleared, so the elements are still there. */
  private static void moveOut(
      @Nullable Object[] slots, long head, Object[] target, int offset, int count) {
    int index = Ring.indexOf(slots, head);
    Runs.copyOut(slots, head, target, offset, count);
    Runs.clear(slots, head + 1, count - 1);
    try {
      Barriers.release(); // pairs with SharedTail: who finds the first slot clear finds the rest so
      Slots.setOpaque(slots, index, null);
    } catch (StackOverflowError noRoomForACall) {
      slots[index] = null;
    }
  }

  public static boolean isEmpty(Ring<?> ring) {
    return !ring.isClaimed(ring.head());
  }

  public static <E> @Nullable E peek(Ring<E> ring) {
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
    int clear = Runs.countClear(ring.slots, tail, (int) Math.min(LOOK_AHEAD, room));
    Barriers.release();
    HORIZON.setOpaque(ring, tail + clear);
  }
}
