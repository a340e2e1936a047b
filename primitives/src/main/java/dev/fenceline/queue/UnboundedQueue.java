package dev.fenceline.queue;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A first-in, first-out queue of any length, in linked arrays: what {@link UnboundedMpscQueue} and
 * {@link UnboundedMpmcQueue} have in common. It refuses nulls.
 *
 * <pre>{@code
 * UnboundedQueue<Runnable> inbox = new UnboundedMpscQueue<>();
 * inbox.offer(task);               // any thread
 * inbox.drain(Runnable::run, 64);  // the one consumer
 * }</pre>
 *
 * <p><b>Roles</b> are as in a {@link BoundedQueue}, and there is likewise no interior removal.
 *
 * <p><b>Ordering.</b> {@code offer}, {@code offerFrom}, {@code poll}, {@code peek} and {@code
 * isEmpty} are linearizable. What a thread did before inserting an element happens-before whatever
 * follows seeing it in the queue. Of a producer that inserts and then reads a volatile flag, and a
 * consumer that sets the flag and then calls {@code isEmpty} or {@code poll}, at least one sees the
 * other. Whatever walks the queue is <i>weakly consistent</i>: it meets, once and in order, each
 * element that is there throughout, and may meet others.
 *
 * <p><b>Progress.</b> Lock-free: nobody ever waits for anybody. A thread that keeps losing races,
 * or a consumer that keeps catching up, pauses for some microseconds, as long as the others then
 * get much more done.
 *
 * <p><b>Memory.</b> About 4.5 bytes an element, in arrays of up to 128, and at most about a
 * kilobyte more. An element is released as it leaves, and an array once the head has passed it.
 *
 * @param <E> the type of the elements
 */
@ThreadSafe
@SuppressWarnings("ThreadSafe") // the chunks are accessed through handles, within the roles above
public abstract sealed class UnboundedQueue<E> extends Chunks<E> implements Serializable
    permits UnboundedMpscQueue, UnboundedMpmcQueue {
  @Serial private static final long serialVersionUID = 1;

  private static final int FILL_LIMIT = 1024;

  UnboundedQueue() {}

  UnboundedQueue(int capacity) {
    super(capacity);
  }

  abstract boolean hasSoleConsumer();

  /** Inserts an element at the tail. Always returns true, since there is always room. */
  @Override
  @CanIgnoreReturnValue
  public final boolean offer(E element) {
    return ChunkTail.offer(this, checkElement(element));
  }

  @Override
  @SuppressWarnings("unchecked")
  public final @Nullable E poll() {
    return (E) ChunkHead.poll(this, hasSoleConsumer(), null);
  }

  @Override
  @SuppressWarnings("unchecked")
  public final @Nullable E peek() {
    return (E) ChunkHead.first(this, hasSoleConsumer(), false);
  }

  @Override
  public final boolean isEmpty() {
    return peek() == null;
  }

  /**
   * Returns, in constant time, how many elements the queue held at some instant of the call. If
   * neither end stands still for a moment, it is short by at most what was polled meanwhile.
   */
  @Override
  public final int size() {
    return count(hasSoleConsumer());
  }

  /** The same as {@code fill(source, 1024)}. */
  @CanIgnoreReturnValue
  public final int fill(Supplier<? extends E> source) {
    return fill(source, FILL_LIMIT);
  }

  /** Drains about as many as there are, and so ends however busy the producers are. */
  @CanIgnoreReturnValue
  public final int drain(Consumer<? super E> action) {
    return drain(action, (int) Math.min(backlog(), Integer.MAX_VALUE));
  }

  /** Discards every element that was there when the call began, and perhaps some later ones. */
  @Override
  public final void clear() {
    for (long left = backlog(); left > 0 && poll() != null; left--) {}
  }

  @Override
  final int fillUpTo(Supplier<? extends E> source, int limit) {
    Chunk spare = new Chunk(1);
    for (int filled = 0; filled < limit; filled++) {
      Object element = Ring.nextFrom(source);
      try {
        ChunkTail.offer(this, element);
      } catch (OutOfMemoryError e) { // the supplier cannot be given it back
        spare.slots[0] = element;
        ChunkTail.append(this, spare, 1);
        throw e;
      }
    }
    return limit;
  }

  @Override
  final int drainUpTo(Consumer<? super E> action, int limit) {
    for (int taken = 0; taken < limit; taken++) {
      E element = poll();
      if (element == null) {
        return taken;
      }
      action.accept(element);
    }
    return limit;
  }

  @Override
  final int offerBatch(Object[] source, int offset, int length) {
    Ring.checkElements(source, offset, length);
    if (length == 1) {
      ChunkTail.offer(this, source[offset]);
    } else {
      ChunkTail.append(this, Chunk.chainOf(source, offset, length), length);
    }
    return length;
  }

  @Override
  final int pollBatch(Object[] target, int offset, int length) {
    int taken = 0;
    while (taken < length) {
      Object element = ChunkHead.poll(this, hasSoleConsumer(), target);
      if (element != null) {
        target[offset + taken++] = element;
      } else if (taken > 0 || isEmptyFor(target)) {
        break;
      }
    }
    return taken;
  }

  private boolean isEmptyFor(Object[] target) {
    Object first = peek();
    if (first != null && !Ring.fits(first, target)) {
      throw new ArrayStoreException(first.getClass().getName());
    }
    return first == null;
  }

  @Override
  final Walk<E> walk() {
    return new ChunkWalk<>(this, true);
  }

  /**
   * Writes the serial form.
   *
   * @serialData the elements from head to tail, then null
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    writeElements(out);
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();

    for (Object element = in.readObject(); element != null; element = in.readObject()) {
      ChunkTail.offer(this, element);
    }
  }
}
