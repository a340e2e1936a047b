package dev.fenceline.queue;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.core.Barriers;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.common.Walk;
import dev.fenceline.queue.common.WalkIterator;
import dev.fenceline.queue.linked.BoundedChainWalk;
import dev.fenceline.queue.linked.Chain;
import dev.fenceline.queue.linked.ChainWalk;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded first-in, first-out queue for any number of producers and consumers; stands in for
 * {@code ConcurrentLinkedQueue}. It refuses null elements.
 *
 * <pre>{@code
 * Queue<Runnable> tasks = new MichaelScottQueue<>();
 * tasks.offer(task);            // from any thread
 * Runnable next = tasks.poll(); // from any thread; null if the queue is empty
 * }</pre>
 *
 * <p><b>Ordering.</b> {@code offer}, {@code addAll}, {@code poll}, {@code peek}, {@code isEmpty},
 * {@code contains} and {@code remove} are linearizable, and are ordered with volatile accesses: of
 * a thread that offers and then reads a volatile flag, and one that sets the flag and then calls
 * {@code isEmpty}, at least one sees the other. What a thread did before inserting an element
 * happens-before whatever follows seeing it in the queue.
 *
 * <p>Everything that walks the whole queue, {@link #size} included, is <i>weakly consistent</i>: it
 * meets, once and in order, each element that is there throughout, may meet those that come or go
 * meanwhile, and never throws {@code ConcurrentModificationException}. {@code contains} and {@code
 * remove} end however busy the producers are.
 *
 * <p><b>Progress.</b> Lock-free. Under a stream of lost races a thread pauses for some
 * microseconds, as long as the others then get much more done.
 *
 * <p><b>Memory.</b> 24 bytes an element, and about 500 for the padded ends. An element is released
 * as soon as it leaves; a few empty nodes may stay, and never more than in proportion to the
 * elements. An idle iterator retains its next element and none of the traffic that passes after it.
 *
 * @param <E> the type of the elements
 */
@ThreadSafe
public class MichaelScottQueue<E> extends RemovableQueue<E> implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** Form 1 has no fields. The state is not transient, or Gson and its kin would drop it. */
  @Serial
  @SuppressWarnings("UnusedVariable") // read by serialization
  private static final ObjectStreamField[] serialPersistentFields = {};

  @SuppressWarnings("ThreadSafe") // would be final if readObject could assign a final field
  private Chain<E> chain = new Chain<>();

  static {
    Rehearsal.ofLinked(new MichaelScottQueue<>());
  }

  /** Creates an empty queue. */
  public MichaelScottQueue() {
    Barriers.storeStore(); // keeps the chain ahead of the store that publishes this queue
  }

  /**
   * Creates a queue of the given elements, in their iteration order.
   *
   * @throws NullPointerException if one of them is null
   */
  public MichaelScottQueue(Collection<? extends E> elements) {
    chain.appendAll(elements);
    Barriers.storeStore(); // as above
  }

  /** Inserts an element at the tail. Always returns true, since there is always room. */
  @Override
  @CanIgnoreReturnValue
  public boolean offer(E element) {
    chain.append(Checks.element(element));
    return true;
  }

  /** The same as {@link #offer}. */
  @Override
  @CanIgnoreReturnValue
  public boolean add(E element) {
    return offer(element);
  }

  /**
   * Inserts all the elements in one step, with no other between them. If one is null, none is
   * inserted.
   *
   * @throws IllegalArgumentException if {@code elements} is this queue
   */
  @Override
  @CanIgnoreReturnValue
  public boolean addAll(Collection<? extends E> elements) {
    if (elements == this) {
      throw new IllegalArgumentException("a queue cannot be added to itself");
    }
    return chain.appendAll(elements);
  }

  @Override
  public @Nullable E poll() {
    return chain.poll();
  }

  @Override
  public @Nullable E peek() {
    return chain.peek();
  }

  @Override
  public boolean isEmpty() {
    return chain.peek() == null;
  }

  /** Counts the elements, in linear time, stopping at {@code Integer.MAX_VALUE}. */
  @Override
  public int size() {
    return (int) Math.min(new ChainWalk<>(chain).count(), Integer.MAX_VALUE);
  }

  /** Returns a weakly consistent iterator, from head to tail, that supports {@code remove}. */
  @Override
  public Iterator<E> iterator() {
    return new WalkIterator<>(openWalk(), openWalk());
  }

  @Override
  final Walk<E> boundedWalk() {
    return new BoundedChainWalk<>(chain);
  }

  @Override
  final Walk<E> openWalk() {
    return new ChainWalk<>(chain);
  }

  /** As in the JDK's queue, an action meets the elements that it adds. */
  @Override
  final Walk<E> bulkWalk() {
    return openWalk();
  }

  /**
   * Writes the serial form.
   *
   * @serialData the elements from head to tail, then null
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    openWalk().writeTo(out);
  }

  @Serial
  @SuppressWarnings("unchecked")
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    chain = new Chain<>(); // before the elements, which may refer to this queue
    for (Object element = in.readObject(); element != null; element = in.readObject()) {
      chain.append((E) element);
    }
  }
}
