package dev.fenceline.queue;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.internal.Backoff;
import java.lang.invoke.VarHandle;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How any number of consumers take from a ring. */
final class SharedHead {
  /** A late store can move it back, which only costs a look at the tail. */
  private static final VarHandle HORIZON = Ring.headWord("headHorizon");

  private SharedHead() {}

  static <E> @Nullable E poll(Ring<E> ring) {
    long head = ring.head();
    if (!isClaimed(ring, head)) {
      Pacing.holdHeadBack(ring, head);
      return null;
    }
    @Nullable Object[] slots = ring.slots;
    int index = ring.indexOf(head);
    E element = Ring.glance(slots, index);
    return element != null && tryPass(ring, head, slots, index) ? element : pollAgain(ring, head);
  }

  /** Either the element was not there yet, or another consumer took it. */
  private static <E> @Nullable E pollAgain(Ring<E> ring, long tried) {
    long head = tried;
    for (int spins = Backoff.FIRST; ; ) {
      if (ring.head() == head) {
        Pacing.holdHeadBack(ring, head);
      } else {
        spins = Backoff.pause(spins);
        head = ring.head();
        if (!isClaimed(ring, head)) {
          return null;
        }
      }
      E element = ring.awaitElement(head);
      if (element != null && tryPass(ring, head, ring.slots, ring.indexOf(head))) {
        return element;
      }
    }
  }

  private static boolean tryPass(Ring<?> ring, long head, @Nullable Object[] slots, int index) {
    if (!Ring.HEAD.compareAndSet(ring, head, head + 1)) {
      return false;
    }
    Ring.SLOT.setOpaque(slots, index, (Object) null); // opaque: a producer may be waiting for it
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

  /** Looks at the tail only at the horizon, and then moves that. */
  private static boolean isClaimed(Ring<?> ring, long head) {
    if (Ring.distance(head, (long) HORIZON.getOpaque(ring)) > 0) {
      Barriers.acquire(); // pairs with the release below: we too find the last lap's element gone
      return true;
    }
    long tail = ring.tail();
    long backlog = Ring.distance(head, tail);
    if (backlog > 1) {
      Barriers.release();
      HORIZON.setOpaque(ring, tail);
    }
    return backlog > 0;
  }
}
