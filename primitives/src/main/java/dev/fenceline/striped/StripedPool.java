package dev.fenceline.striped;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import dev.fenceline.striped.common.Cells;
import dev.fenceline.striped.common.Seats;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lends reusable objects to any thread; stands in for a {@code ThreadLocal} of buffers, or a queue
 * used as a pool.
 *
 * <pre>{@code
 * StripedPool<byte[]> buffers = new StripedPool<>(() -> new byte[8192]);
 *
 * try (StripedPool.Lease<byte[]> lease = buffers.acquire()) {
 *   int length = in.read(lease.get());
 * }
 * }</pre>
 *
 * <p>If no object is idle, the pool makes a new one. It neither resets an object nor tells it when
 * it is dropped, so it suits memory, and not connections or other things that must be closed.
 *
 * <p><b>Ordering.</b> An object has one holder at a time. What a thread did before it closed a
 * lease happens-before the return of the next {@code acquire} that lends the same object.
 *
 * <p><b>Progress.</b> No call waits or retries, unless the factory does.
 *
 * <p><b>Memory.</b> Under 100 bytes when new. The pool has room for one object, and doubles that
 * when threads collide or all its objects are lent, up to its capacity. Each takes about 300 bytes
 * of padding. It keeps no thread or class loader alive.
 *
 * @param <T> the type of the objects
 * @since 0.2.0
 */
@ThreadSafe
@SuppressWarnings(
    "ThreadSafe") // the table is accessed through handles, and an object by its holder
public final class StripedPool<T> {
  /*
   * An object stays in the table while it is lent, and says for itself whether it is. So a thread
   * that finds its own slot's object idle writes nothing that another thread reads.
   *
   * The table is only a way to find objects: no result depends on it, and its slots change without a
   * CAS. A race can put an object in two slots, which is harmless, or in none, which drops it. An
   * object that is given back while it has no slot takes an empty one, or else that of one that is
   * lent. So the table fills with idle objects however many are out, and a lease that is never closed
   * costs no capacity.
   */

  /** An {@code acquire} that finds no idle object has looked at every slot. */
  private static final int MAX_CAPACITY = 1 << 16;

  private static final VarHandle TABLE = VarHandles.field(MethodHandles.lookup(), "table");
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Pooled[].class);

  @SuppressWarnings("UnnecessaryLambda") // a constant is linked before the heap can be full
  private static final Supplier<@Nullable Object> EMPTY_SLOT = () -> null;

  private final Supplier<? extends T> factory;
  private final int capacity;
  private volatile @Nullable Pooled<?>[] table = new Pooled<?>[1];

  static {
    // As in StripedAdder: on a full heap, no code may be left to link.
    StripedPool<Object> rehearsal = new StripedPool<>(Object::new, 1);
    Lease<Object> first = rehearsal.acquire();
    rehearsal.acquire().close();
    first.close();
    rehearsal.acquire().close();
  }

  /**
   * Creates a pool that keeps up to 64 objects, or four for each CPU if that is more.
   *
   * @param factory makes a new object, on the thread that needs it
   */
  public StripedPool(Supplier<? extends T> factory) {
    this(factory, Seats.COUNT);
  }

  /**
   * Creates a pool that keeps up to {@code capacity} objects, rounded down to a power of two. That
   * does not limit how many are lent.
   *
   * @param factory makes a new object, on the thread that needs it
   * @throws IllegalArgumentException unless the capacity is from 1 to 65,536
   */
  public StripedPool(Supplier<? extends T> factory, int capacity) {
    if (capacity < 1 || capacity > MAX_CAPACITY) {
      throw new IllegalArgumentException(
          "capacity must be from 1 to " + MAX_CAPACITY + ", but is " + capacity);
    }
    this.factory = Objects.requireNonNull(factory, "factory");
    this.capacity = Integer.highestOneBit(capacity);
  }

  /**
   * Lends an idle object, or a new one. What the factory throws reaches the caller.
   *
   * @throws NullPointerException if the factory returns null
   */
  @CheckReturnValue
  public Lease<T> acquire() {
    Lease<T> lease = new Lease<>(this); // first, so that a full heap strands no object
    @Nullable Pooled<?>[] slots = table;
    Pooled<T> home = at(slots, Cells.indexIn(slots));
    Pooled<T> lent = home != null && home.tryLend() ? home : lendAnother(slots, home);
    lease.pooled = lent;
    lease.ticket = lent.ticket();
    return lease;
  }

  /** A thread whose slot is empty fills it, or it would share another's object for good. */
  private Pooled<T> lendAnother(@Nullable Pooled<?>[] seen, @Nullable Pooled<T> tried) {
    if (tried != null && !tried.wasLastLentToCaller()) {
      Cells.relieve(TABLE, this, seen, Math.min(capacity, Cells.MAX_CELLS), EMPTY_SLOT);
    }
    @Nullable Pooled<?>[] slots = table;
    int home = Cells.indexIn(slots);
    for (int i = 0; i < slots.length && at(slots, home) != null; i++) {
      Pooled<T> other = at(slots, home + i);
      if (other != null && other.tryLend()) {
        return other;
      }
    }
    Pooled<T> created =
        new Pooled<>(Objects.requireNonNull(factory.get(), "the factory gave null"));
    if (!tryKeep(created, false) && slots.length < capacity) {
      Cells.grow(TABLE, this, slots, EMPTY_SLOT);
      tryKeep(created, false);
    }
    return created;
  }

  private void giveBack(Pooled<T> pooled, long ticket) {
    if (at(table, pooled.index) != pooled && !tryKeep(pooled, false)) {
      tryKeep(pooled, true);
    }
    pooled.giveBack(ticket);
  }

  /** Puts an object that the caller holds in an empty slot, or in that of one that is lent. */
  @CanIgnoreReturnValue
  private boolean tryKeep(Pooled<T> pooled, boolean evicts) {
    @Nullable Pooled<?>[] slots = table;
    int home = Cells.indexIn(slots);
    for (int i = home; i < home + slots.length; i++) {
      Pooled<T> resident = at(slots, i);
      if (resident == null || (evicts && resident.isLent())) {
        int index = i & (slots.length - 1);
        pooled.index = index;
        Barriers.release(); // pairs with Pooled.returned(): who finds it here finds it lent
        SLOT.setOpaque(slots, index, pooled);
        return true;
      }
    }
    return false;
  }

  @SuppressWarnings("unchecked")
  private static <T> @Nullable Pooled<T> at(@Nullable Pooled<?>[] slots, int index) {
    return (Pooled<T>) SLOT.getOpaque(slots, index & (slots.length - 1));
  }

  /**
   * One loan of one object. It may be handed to another thread, as the object itself would be.
   *
   * @param <T> the type of the object
   */
  public static final class Lease<T> implements AutoCloseable {
    private final StripedPool<T> pool;
    private @Nullable Pooled<T> pooled;
    private long ticket;

    private Lease(StripedPool<T> pool) {
      this.pool = pool;
    }

    /**
     * Returns the object, which the caller must not use after {@link #close}.
     *
     * @throws IllegalStateException if this lease has been closed
     */
    public T get() {
      Pooled<T> held = pooled;
      if (held == null) {
        throw new IllegalStateException("this lease is closed, and another may have its object");
      }
      return held.object;
    }

    /** Gives the object back. A second call does no harm, even if it races the first. */
    @Override
    public void close() {
      Pooled<T> held = pooled;
      if (held != null) {
        pooled = null;
        pool.giveBack(held, ticket);
      }
    }
  }
}
