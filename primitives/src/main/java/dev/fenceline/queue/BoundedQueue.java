package dev.fenceline.queue;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A first-in, first-out queue of fixed capacity that allocates nothing after it is created: what
 * {@link SpscQueue}, {@link MpscQueue} and {@link MpmcQueue} have in common. It refuses nulls.
 *
 * <pre>{@code
 * BoundedQueue<Event> events = new MpscQueue<>(1000);
 * if (!events.offer(event)) {         // any thread
 *   dropped.increment();
 * }
 * events.drain(this::handle, 64);     // the one consumer
 * }</pre>
 *
 * <p><b>Roles.</b> Producers call {@code offer}, {@code add}, {@code addAll}, {@code offerFrom} and
 * {@code fill}. Consumers call {@code poll}, {@code remove()}, {@code peek}, {@code element},
 * {@code pollInto}, {@code drain} and {@code clear}. Any thread may call the rest. Where a role is
 * for one thread, it may pass to another across any happens-before edge, such as a lock's; two at
 * once corrupt the queue, and nothing detects that.
 *
 * <p><b>Ordering.</b> {@code offer}, {@code poll}, {@code peek} and {@code isEmpty} are
 * linearizable: {@code offer} is false only if the queue is full, and {@code poll} null only if it
 * is empty. What a thread did before inserting an element happens-before whatever follows seeing it
 * in the queue. A batch is not atomic. Whatever walks the queue is <i>weakly consistent</i>: it
 * meets, once and in order, each element that is there throughout, and may meet others.
 *
 * <p><b>No interior removal.</b> {@code remove(Object)}, {@code removeIf}, {@code removeAll},
 * {@code retainAll} and the iterator's {@code remove} throw {@link UnsupportedOperationException}.
 * {@link MichaelScottQueue} supports them.
 *
 * <p><b>Pauses.</b> A thread that keeps losing races, or keeps catching up with the other end,
 * pauses for some microseconds, as long as the others then get much more done. A thread that must
 * wait for another spins and then parks, and keeps its interrupt status.
 *
 * <p><b>Memory.</b> A reference for each slot, where the slots are the least power of two
 * <em>above</em> the capacity, and about 480 bytes more. An element is released as it leaves.
 *
 * @param <E> the type of the elements
 */
@ThreadSafe
@SuppressWarnings("ThreadSafe") // the ring is accessed through handles, within the roles above
public abstract sealed class BoundedQueue<E> extends Ring<E>
    permits SpscQueue, MpscQueue, MpmcQueue {
  BoundedQueue(int capacity) {
    super(capacity);
  }

  /** Returns how many elements the queue can hold: exactly what its constructor was given. */
  public final int capacity() {
    return capacity;
  }

  /** Inserts an element at the tail, or returns false if the queue is full. */
  @Override
  @CheckReturnValue
  public abstract boolean offer(E element);

  /** The same as {@code fill(source, capacity())}. */
  @CanIgnoreReturnValue
  public final int fill(Supplier<? extends E> source) {
    return fill(source, capacity());
  }

  /** The same as {@code drain(action, capacity())}, which ends however busy the producers are. */
  @CanIgnoreReturnValue
  public final int drain(Consumer<? super E> action) {
    return drain(action, capacity());
  }

  /** Discards every element that was there when the call began, and perhaps some later ones. */
  @Override
  public final void clear() {
    drain(element -> {});
  }

  /** Returns how many elements the queue held at some instant of the call. */
  @Override
  public final int size() {
    return count();
  }

  @Override
  final Walk<E> walk() {
    return new RingWalk<>(this);
  }
}
