package dev.fenceline.queue;

import dev.fenceline.core.Barriers;
import java.lang.invoke.VarHandle;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How one consumer takes from a ring. Its horizon is where it last found the ring empty. */
final class SoleHead {
  private static final VarHandle HORIZON = Ring.headWord("headHorizon");

  private SoleHead() {}

  static <E> @Nullable E poll(Ring<E> ring) {
    @Nullable Object[] slots = ring.slots;
    long head = ring.head; // plain: nobody else writes it
    int index = ring.indexOf(head);
    E element = Ring.glance(slots, index);
    if (element == null) {
      return pollAtEnd(ring, head);
    }
    pass(ring, head, slots, index);
    return element;
  }

  private static <E> @Nullable E pollAtEnd(Ring<E> ring, long head) {
    E element = catchUp(ring, head);
    if (element != null) {
      pass(ring, head, ring.slots, ring.indexOf(head));
    }
    return element;
  }

  private static void pass(Ring<?> ring, long head, @Nullable Object[] slots, int index) {
    Barriers.release(); // pairs with head(): who is let in finds our earlier slots cleared
    Ring.HEAD.setOpaque(ring, head + 1);
    Barriers.storeStore(); // pairs with isEmpty(): who finds the slot cleared finds the head moved
    slots[index] = null; // plain: nobody waits for it
  }

  static <E> int drain(Ring<E> ring, Consumer<? super E> action, int limit) {
    int taken = drainReady(ring, action, limit);
    while (taken < limit && peek(ring) != null) {
      taken += drainReady(ring, action, limit - taken);
    }
    return taken;
  }

  private static <E> int drainReady(Ring<E> ring, Consumer<? super E> action, int limit) {
    @Nullable Object[] slots = ring.slots;
    long head = ring.head;
    int taken = 0;
    for (; taken < limit && ring.head == head; taken++, head++) { // the action may poll
      int index = ring.indexOf(head);
      E element = Ring.glance(slots, index);
      if (element == null) {
        break;
      }
      pass(ring, head, slots, index);
      action.accept(element);
    }
    return taken;
  }

  static int pollInto(Ring<?> ring, Object[] target, int offset, int length) {
    if (peek(ring) == null) {
      return 0;
    }
    @Nullable Object[] slots = ring.slots;
    long head = ring.head;
    int taken = 0;
    for (; taken < length; taken++) {
      int index = ring.indexOf(head + taken);
      Object element = Ring.glance(slots, index);
      if (element == null || (taken > 0 && !Ring.fits(element, target))) {
        break;
      }
      target[offset + taken] = element; // first, since it may be refused
      pass(ring, head + taken, slots, index);
    }
    return taken;
  }

  static <E> @Nullable E peek(Ring<E> ring) {
    long head = ring.head;
    E element = Ring.glance(ring.slots, ring.indexOf(head));
    return element != null ? element : catchUp(ring, head);
  }

  private static <E> @Nullable E catchUp(Ring<E> ring, long head) {
    if (ring.headHorizon != head) {
      // Pairs with the producer's barrier or CAS. Without it our polls and its offers could both
      // be in store buffers, and one queue be empty for us and full for it.
      Barriers.storeLoad();
      HORIZON.setOpaque(ring, head);
      Pacing.holdHeadBack(ring, head);
    }
    return isOffered(ring, head) ? ring.awaitElement(head) : null;
  }

  /** Any thread may ask. */
  static boolean isEmpty(Ring<?> ring) {
    long head = ring.head();
    if (ring.elementAt(head) != null) {
      return false;
    }
    long horizon = (long) HORIZON.getOpaque(ring);
    Barriers.acquire(); // pairs with catchUp(), whose barrier then serves another thread too
    if (horizon != head) {
      Barriers.storeLoad(); // as in catchUp()
    }
    return !isOffered(ring, head) && ring.head() == head; // if it moved, there was an element
  }

  /** A sole producer's slot is never behind its tail, so its line is left alone. */
  private static boolean isOffered(Ring<?> ring, long position) {
    return ring.elementAt(position) != null
        || (ring instanceof MpscQueue && ring.isClaimed(position));
  }

  /** The consumer may already see elements that the tail does not count. */
  static long end(Ring<?> ring, long head) {
    long end = head + Math.max(0, Ring.distance(head, ring.tail()));
    while (end - head < ring.capacity && ring.elementAt(end) != null) {
      end++;
    }
    return end;
  }
}
