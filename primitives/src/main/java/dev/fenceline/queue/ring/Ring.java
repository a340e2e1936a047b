package dev.fenceline.queue.ring;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import dev.fenceline.queue.common.Slots;
import dev.fenceline.waiting.PollingWait;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The array and the two positions under a bounded queue. The queue inherits from this, so nothing
 * here is public: the operations are in the classes for each end.
 *
 * @param <E> the type of the elements
 */
public abstract class Ring<E> extends RingLayout.AfterHead<E> {
  /*
   * Elements are numbered by position, and position p lives in slot p mod length. The tail is the
   * next position to fill, and the head the next to take. Each end has two protocols, for a sole
   * thread and for many, and the three queues are three of the four pairings.
   *
   * A sole producer stores the element and then moves the tail; its offer takes effect at the first
   * of these. Shared producers claim a position by a CAS of the tail, which is where their offers
   * take effect, and store the element afterwards. A consumer reads the element, moves the head,
   * which is where its poll takes effect, and then clears the slot. There are no per-slot sequence
   * numbers: the two positions and "null or not" say all that they would.
   *
   * Invariants:
   *  - At most capacity positions lie from the head to the tail.
   *  - The array is longer than the capacity. So a sole consumer has cleared a slot by the time
   *    that its head lets a producer in, and nobody waits for it. Shared consumers may be late.
   *  - A position is claimed or filled only after its slot has been cleared. So whatever is in the
   *    slot of a claimed position that the head has not passed is that position's element.
   *
   * Not invariant: that a claimed slot is filled yet, or that the head is behind the tail. A sole
   * consumer watches the slot, which is one cache miss less than watching the tail, and so it can
   * take an element that the tail has yet to count.
   *
   * Reading the other end's position costs a miss, and costs that end another. So an end keeps a
   * horizon, a position that it knows it can reach, and looks again only when it gets there.
   *
   * A read that decides "empty" or "full" is volatile, so that it cannot overtake the caller's write
   * to a flag. Every store that another thread waits for is at least opaque.
   *
   * The fast paths are shaped for the compiler. They find array and index early, since no load
   * starts before a CAS has ended. They do not resume after a slow path, which would keep their
   * values on the stack.
   */

  /** Every queue wraps at its third element, so that no run and no test can avoid that case. */
  private static final long ORIGIN = Long.MAX_VALUE - 2;

  /** One less than the longest array whose length is a power of two. */
  private static final int MAX_CAPACITY = (1 << 30) - 1;

  static final VarHandle TAIL = tailWord("tail");
  static final VarHandle HEAD = headWord("head");
  static final RingPacing PACING = new RingPacing();

  /** Creates an empty ring. */
  protected Ring(int capacity, boolean hasSharedTail, boolean hasSharedHead) {
    super(checkCapacity(capacity), hasSharedTail, hasSharedHead);
    tail = ORIGIN;
    tailHorizon = ORIGIN + capacity;
    head = ORIGIN;
    headHorizon = ORIGIN;
    tailSeen = ORIGIN;
    Barriers.storeStore(); // keeps the positions ahead of the store that publishes this queue
  }

  private static int checkCapacity(int capacity) {
    if (capacity < 1 || capacity > MAX_CAPACITY) {
      throw new IllegalArgumentException(
          "capacity must be from 1 to " + MAX_CAPACITY + ", but is " + capacity);
    }
    return capacity;
  }

  /** Returns how many elements a ring can hold. */
  protected static int capacityOf(Ring<?> ring) {
    return ring.capacity;
  }

  static VarHandle tailWord(String name) {
    return VarHandles.field(MethodHandles.lookup(), RingLayout.Tail.class, name);
  }

  static VarHandle headWord(String name) {
    return VarHandles.field(MethodHandles.lookup(), RingLayout.Head.class, name);
  }

  /** Positions count modulo 2<sup>63</sup>, which leaves the sign bit to {@link SharedTail}. */
  static long distance(long from, long to) {
    return (to - from) << 1 >> 1;
  }

  /** For one element: the mask is one load nearer than the array's length. */
  final int indexOf(long position) {
    return (int) position & mask;
  }

  /** For a loop: the array's own length spares the bounds checks. */
  static int indexOf(@Nullable Object[] slots, long position) {
    return (int) position & (slots.length - 1);
  }

  final long tail() {
    return (long) TAIL.getVolatile(this);
  }

  final long head() {
    return (long) HEAD.getVolatile(this);
  }

  final @Nullable E elementAt(long position) {
    return Slots.getVolatile(slots, indexOf(position));
  }

  final boolean isClaimed(long position) {
    return distance(position, tail()) > 0;
  }

  /** Looks at the head, and returns how many positions are free from this one on. */
  final long roomAt(long position) {
    if (capacity == 0) { // or it would pass for a queue that is always full
      throw new IllegalStateException("a serializer made this queue without its constructor");
    }
    return distance(position, head() + capacity);
  }

  /** Returns the size at some instant of the call, and gives a walk the positions at that one. */
  final int count(@Nullable RingWalk<E> walk) {
    while (true) {
      // A sole end's stores are not volatile, so only barriers make a third thread agree on their
      // order.
      long head = head();
      Barriers.full();
      int count = (int) Math.min(end(head) - head, capacity);
      Barriers.full();
      if (head() == head) {
        if (walk != null) {
          walk.span(head, head + count);
        }
        return count;
      }
    }
  }

  /** Returns a position that every element offered so far precedes, given an earlier head. */
  private long end(long head) {
    long end = head + Math.max(0, distance(head, tail()));
    // A sole consumer may already see elements that the tail does not count.
    while (!hasSharedHead && end - head < capacity && elementAt(end) != null) {
      end++;
    }
    return end;
  }

  /** Waits for the element that the head is at. May return null if the head moves on first. */
  final @Nullable E awaitElement(long position) {
    for (int nanos = PollingWait.FIRST; ; nanos = PollingWait.waitAgain(nanos)) {
      E element = elementAt(position);
      if (element != null || head() != position) {
        return element;
      }
    }
  }
}
