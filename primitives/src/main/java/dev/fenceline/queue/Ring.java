package dev.fenceline.queue;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import dev.fenceline.core.internal.Patience;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The array and the two positions under a {@link BoundedQueue}. */
abstract class Ring<E> extends RingLayout.AfterHead<E> {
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
   * to a flag.
   *
   * What follows a claim is a plain store, where a handle would be a call that can fail for want of
   * stack and leave the ring stuck. Java does not promise that a plain store is ever seen. We rely
   * on the compiler's not putting one off indefinitely, which HotSpot's never do.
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
  static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  Ring(int capacity) {
    super(checkCapacity(capacity));
    tail = ORIGIN;
    tailHorizon = ORIGIN + capacity;
    head = ORIGIN;
    headHorizon = ORIGIN;
    Barriers.storeStore(); // keeps the positions ahead of the store that publishes this queue
  }

  private static int checkCapacity(int capacity) {
    if (capacity < 1 || capacity > MAX_CAPACITY) {
      throw new IllegalArgumentException(
          "capacity must be from 1 to " + MAX_CAPACITY + ", but is " + capacity);
    }
    return capacity;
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

  final int indexOf(long position) {
    return (int) position & mask;
  }

  final long tail() {
    return (long) TAIL.getVolatile(this);
  }

  final long head() {
    return (long) HEAD.getVolatile(this);
  }

  final @Nullable E elementAt(long position) {
    return read(slots, indexOf(position));
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <E> @Nullable E read(@Nullable Object[] slots, int index) {
    return (E) SLOT.getVolatile(slots, index);
  }

  /** One bounds check cheaper than {@link #read}, for callers that draw nothing from a null. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <E> @Nullable E glance(@Nullable Object[] slots, int index) {
    E element = (E) slots[index];
    Barriers.acquire(); // pairs with the release before each element's store
    return element;
  }

  /** Returns how many slots in a row are clear, from this position's on. It orders nothing. */
  final int countClear(long position, int most) {
    @Nullable Object[] slots = this.slots;
    int count = 0;
    while (count < most && slots[indexOf(position + count)] == null) {
      count++;
    }
    return count;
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

  /** Returns how many elements there were at some instant of the call. */
  final int count() {
    while (true) {
      // A sole end's stores are not volatile, so only barriers make a third thread agree on their
      // order.
      long head = head();
      Barriers.full();
      long count = end(head) - head;
      Barriers.full();
      if (head() == head) {
        return (int) Math.max(0, Math.min(count, capacity));
      }
    }
  }

  /** Waits for the element that the head is at. May return null if the head moves on first. */
  final @Nullable E awaitElement(long position) {
    for (int nanos = Patience.FIRST; ; nanos = Patience.waitAgain(nanos)) {
      E element = elementAt(position);
      if (element != null || head() != position) {
        return element;
      }
    }
  }

  /** Returns a position that every element offered so far precedes, given an earlier head. */
  abstract long end(long earlierHead);

  final void refuseReentry() {
    if (filler == Thread.currentThread()) {
      throw new IllegalStateException("a supplier cannot insert into the queue that it is filling");
    }
  }

  /** Stores plainly to a slot that is known to be clear. A store to the tail must follow. */
  static void put(@Nullable Object[] slots, int index, Object element) {
    Barriers.release(); // pairs with read(): who sees the element sees what led to it
    slots[index] = element;
  }

  /** Stores a batch whose positions are ours, and whose slots are clear. A release must precede. */
  final void putAll(long position, Object[] source, int offset, int count) {
    @Nullable Object[] slots = this.slots;
    // Not arraycopy, which may store an element twice, and so after a consumer has cleared it.
    for (int i = 0; i < count; i++) {
      slots[indexOf(position + i)] = source[offset + i];
    }
  }

  static void checkElements(Object[] source, int offset, int count) {
    for (int i = offset; i < offset + count; i++) {
      if (source[i] == null) {
        throw new NullPointerException("a queue cannot hold null, which is at index " + i);
      }
    }
  }

  static boolean fits(Object element, Object[] target) {
    Class<?> type = target.getClass();
    return type == Object[].class || type.getComponentType().isInstance(element);
  }

  static Object nextFrom(Supplier<?> source) {
    return Objects.requireNonNull(source.get(), "a queue cannot hold the supplier's null");
  }
}
