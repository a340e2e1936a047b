package dev.fenceline.atomic;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import dev.fenceline.core.internal.Backoff;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/**
 * A {@code long} that threads update atomically; stands in for {@code AtomicLong}.
 *
 * <pre>{@code
 * if (inFlight.tryAdd(1, MAX_IN_FLIGHT)) {
 *   try {
 *     slowest.maxAndGet(timed(request));
 *   } finally {
 *     inFlight.decrementAndGet();
 *   }
 * }
 * }</pre>
 *
 * <p><b>Ordering.</b> Every method acts as a volatile read, write or both, unless it says
 * otherwise.
 *
 * <p><b>Progress.</b> Lock-free. Under a stream of lost races, methods that retry pause for some
 * microseconds, as long as the other threads then get much more done. They may call their function
 * more than once, so it should have no side effects; if it throws, the value is unchanged.
 *
 * <p><b>Memory.</b> 24 bytes, unpadded. For neighbouring hot counters use {@link CasCounterArray}.
 */
@ThreadSafe
public class CasCounter extends Number {
  @Serial private static final long serialVersionUID = 1;

  /** Form 1 has no fields. The state is not transient, or Gson and its kin would drop it. */
  @Serial
  @SuppressWarnings("UnusedVariable") // read by serialization
  private static final ObjectStreamField[] serialPersistentFields = {};

  private static final VarHandle VALUE = VarHandles.field(MethodHandles.lookup(), "value");
  private static final VarHandle TALLY = VarHandles.field(MethodHandles.lookup(), "tally");

  private static final Backoff<CasCounter> BACKOFF =
      new Backoff<>() {
        @Override
        protected long operations(CasCounter counter, int word) {
          int tally = (int) TALLY.getOpaque(counter);
          if (tally == Tally.RESTING) {
            tally = Tally.START;
            TALLY.setOpaque(counter, tally);
          }
          return tally;
        }
      };

  @SuppressWarnings({"ThreadSafe", "UnusedVariable"}) // accessed through VALUE
  private long value;

  /** See {@link Tally}. It fits in what would be alignment padding. */
  @SuppressWarnings({"ThreadSafe", "UnusedVariable"}) // accessed through TALLY
  private transient int tally;

  static {
    // A call site allocates as it is first linked, which must not follow an update on a full heap.
    CasCounter rehearsal = new CasCounter();
    rehearsal.tally = Tally.START;
    boolean unused = rehearsal.tryUpdate(0, 1);
  }

  /** Creates a counter at zero. */
  public CasCounter() {}

  /** Creates a counter at the given value. */
  public CasCounter(long initialValue) {
    value = initialValue;
    Barriers.storeStore(); // keeps the value ahead of the store that publishes this counter
  }

  /** Returns the value, as a volatile read. */
  public final long get() {
    return (long) VALUE.getVolatile(this);
  }

  /** Sets the value, as a volatile write. */
  public final void set(long newValue) {
    VALUE.setVolatile(this, newValue);
  }

  /** Returns the value; later accesses stay after this read. */
  public final long getAcquire() {
    long current = getOpaque();
    Barriers.acquire(); // pairs with the release of whichever write stored this value
    return current;
  }

  /** Sets the value; earlier accesses stay before this write, but later reads may pass it. */
  public final void setRelease(long newValue) {
    Barriers.release(); // pairs with get() or getAcquire(): who sees the value sees what led to it
    setOpaque(newValue);
  }

  /** The same as {@link #setRelease}. */
  public final void lazySet(long newValue) {
    setRelease(newValue);
  }

  /** Returns the value, atomically and never going back in time, but ordering nothing else. */
  public final long getOpaque() {
    return (long) VALUE.getOpaque(this);
  }

  /** Sets the value, atomically and so that it is eventually seen, but ordering nothing else. */
  public final void setOpaque(long newValue) {
    VALUE.setOpaque(this, newValue);
  }

  /** Returns the value, as a read of an ordinary field. */
  public final long getPlain() {
    return (long) VALUE.get(this);
  }

  /** Sets the value, as a write to an ordinary field. */
  public final void setPlain(long newValue) {
    VALUE.set(this, newValue);
  }

  /** Sets the value and returns the one it replaced. */
  @CanIgnoreReturnValue
  public final long getAndSet(long newValue) {
    return (long) VALUE.getAndSet(this, newValue);
  }

  /**
   * Sets the value if it equals {@code expectedValue}, and returns whether it did. A failure is
   * only a read: it publishes nothing.
   */
  @CheckReturnValue
  public final boolean compareAndSet(long expectedValue, long newValue) {
    return VALUE.compareAndSet(this, expectedValue, newValue);
  }

  /** As {@link #compareAndSet}, but returns the value found: the expected one on success. */
  @CheckReturnValue
  public final long compareAndExchange(long expectedValue, long newValue) {
    return (long) VALUE.compareAndExchange(this, expectedValue, newValue);
  }

  /** As {@link #compareAndExchange}, with an acquiring read and a plain write. */
  @CheckReturnValue
  public final long compareAndExchangeAcquire(long expectedValue, long newValue) {
    return (long) VALUE.compareAndExchangeAcquire(this, expectedValue, newValue);
  }

  /** As {@link #compareAndExchange}, with a plain read and a releasing write. */
  @CheckReturnValue
  public final long compareAndExchangeRelease(long expectedValue, long newValue) {
    return (long) VALUE.compareAndExchangeRelease(this, expectedValue, newValue);
  }

  /** As {@link #compareAndSet}, but may fail for no reason. */
  @CheckReturnValue
  public final boolean weakCompareAndSetVolatile(long expectedValue, long newValue) {
    return VALUE.weakCompareAndSet(this, expectedValue, newValue);
  }

  /** As {@link #weakCompareAndSetVolatile}, with an acquiring read and a plain write. */
  @CheckReturnValue
  public final boolean weakCompareAndSetAcquire(long expectedValue, long newValue) {
    return VALUE.weakCompareAndSetAcquire(this, expectedValue, newValue);
  }

  /** As {@link #weakCompareAndSetVolatile}, with a plain read and a releasing write. */
  @CheckReturnValue
  public final boolean weakCompareAndSetRelease(long expectedValue, long newValue) {
    return VALUE.weakCompareAndSetRelease(this, expectedValue, newValue);
  }

  /** As {@link #weakCompareAndSetVolatile}, ordering nothing else. */
  @CheckReturnValue
  public final boolean weakCompareAndSetPlain(long expectedValue, long newValue) {
    return VALUE.weakCompareAndSetPlain(this, expectedValue, newValue);
  }

  /** Adds {@code delta} and returns the value before. */
  @CanIgnoreReturnValue
  public final long getAndAdd(long delta) {
    return (long) VALUE.getAndAdd(this, delta);
  }

  /** Adds {@code delta} and returns the value after. */
  @CanIgnoreReturnValue
  public final long addAndGet(long delta) {
    return getAndAdd(delta) + delta;
  }

  /** Adds one and returns the value before. */
  @CanIgnoreReturnValue
  public final long getAndIncrement() {
    return getAndAdd(1);
  }

  /** Adds one and returns the value after. */
  @CanIgnoreReturnValue
  public final long incrementAndGet() {
    return addAndGet(1);
  }

  /** Subtracts one and returns the value before. */
  @CanIgnoreReturnValue
  public final long getAndDecrement() {
    return getAndAdd(-1);
  }

  /** Subtracts one and returns the value after. */
  @CanIgnoreReturnValue
  public final long decrementAndGet() {
    return addAndGet(-1);
  }

  /** Replaces the value with {@code function} of it, and returns the value before. */
  @CanIgnoreReturnValue
  public final long getAndUpdate(LongUnaryOperator function) {
    for (int losses = 1; ; losses++) {
      long current = get();
      long next = function.applyAsLong(current);
      if (tryUpdate(current, next)) {
        return current;
      }
      BACKOFF.lost(this, losses);
    }
  }

  /** Replaces the value with {@code function} of it, and returns the value after. */
  @CanIgnoreReturnValue
  public final long updateAndGet(LongUnaryOperator function) {
    for (int losses = 1; ; losses++) {
      long current = get();
      long next = function.applyAsLong(current);
      if (tryUpdate(current, next)) {
        return next;
      }
      BACKOFF.lost(this, losses);
    }
  }

  /** Replaces the value with {@code function(value, operand)}, and returns the value before. */
  @CanIgnoreReturnValue
  public final long getAndAccumulate(long operand, LongBinaryOperator function) {
    for (int losses = 1; ; losses++) {
      long current = get();
      long next = function.applyAsLong(current, operand);
      if (tryUpdate(current, next)) {
        return current;
      }
      BACKOFF.lost(this, losses);
    }
  }

  /** Replaces the value with {@code function(value, operand)}, and returns the value after. */
  @CanIgnoreReturnValue
  public final long accumulateAndGet(long operand, LongBinaryOperator function) {
    for (int losses = 1; ; losses++) {
      long current = get();
      long next = function.applyAsLong(current, operand);
      if (tryUpdate(current, next)) {
        return next;
      }
      BACKOFF.lost(this, losses);
    }
  }

  /**
   * Adds {@code delta} unless the result would lie beyond {@code limit}, which is a ceiling for a
   * positive delta and a floor for a negative one. A sum that would overflow is beyond any limit. A
   * zero delta always succeeds. A refusal is only a read.
   *
   * @return whether the delta was added
   */
  @CheckReturnValue
  public final boolean tryAdd(long delta, long limit) {
    for (int losses = 1; ; losses++) {
      long current = get();
      long next = current + delta;
      boolean aboveCeiling = delta > 0 && (next > limit || next < current);
      boolean belowFloor = delta < 0 && (next < limit || next > current);
      if (aboveCeiling || belowFloor) {
        return false;
      }
      if (tryUpdate(current, next)) {
        return true;
      }
      BACKOFF.lost(this, losses);
    }
  }

  /**
   * Raises the value to {@code candidate} if it is lower, and returns the value after. A call that
   * changes nothing is only a read, so a settled maximum causes no contention.
   */
  @CanIgnoreReturnValue
  public final long maxAndGet(long candidate) {
    for (int losses = 1; ; losses++) {
      long current = get();
      if (current >= candidate || tryUpdate(current, candidate)) {
        return Math.max(current, candidate);
      }
      BACKOFF.lost(this, losses);
    }
  }

  /** The mirror image of {@link #maxAndGet}: lowers the value to {@code candidate} if higher. */
  @CanIgnoreReturnValue
  public final long minAndGet(long candidate) {
    for (int losses = 1; ; losses++) {
      long current = get();
      if (current <= candidate || tryUpdate(current, candidate)) {
        return Math.min(current, candidate);
      }
      BACKOFF.lost(this, losses);
    }
  }

  /** A CAS that the backoff can count. */
  private boolean tryUpdate(long current, long next) {
    if (!compareAndSet(current, next)) {
      return false;
    }
    int updates = (int) TALLY.getOpaque(this);
    if (updates != Tally.RESTING) {
      TALLY.setOpaque(this, updates + 1);
    }
    return true;
  }

  @Override
  public int intValue() {
    return (int) get();
  }

  @Override
  public long longValue() {
    return get();
  }

  @Override
  public float floatValue() {
    return (float) get();
  }

  @Override
  public double doubleValue() {
    return (double) get();
  }

  /** Returns the value in decimal. */
  @Override
  public String toString() {
    return Long.toString(get());
  }

  /**
   * Writes the serial form.
   *
   * @serialData the value, a {@code long}
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeLong(get());
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    set(in.readLong());
  }
}
