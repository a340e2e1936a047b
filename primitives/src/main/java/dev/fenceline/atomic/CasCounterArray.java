package dev.fenceline.atomic;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.core.Barriers;
import dev.fenceline.core.internal.Backoff;
import dev.fenceline.core.internal.Padding;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/**
 * A fixed number of atomic counters, no two on one cache line; stands in for {@code
 * AtomicLongArray}.
 *
 * <pre>{@code
 * CasCounterArray served = new CasCounterArray(workers);
 * served.incrementAndGet(worker); // does not slow the other workers down
 * }</pre>
 *
 * <p>Each method works on the counter at {@code index}, and throws {@link
 * ArrayIndexOutOfBoundsException} if there is none.
 *
 * <p><b>Ordering and progress.</b> Each counter behaves as a {@link CasCounter}: volatile unless a
 * method says otherwise, and lock-free. Nothing is atomic across counters.
 *
 * <p><b>Memory.</b> 144 bytes a counter, 18 times the JDK's. It suits a few hot counters, not a
 * large histogram.
 */
@ThreadSafe
public class CasCounterArray implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** Form 1 has no fields. The state is not transient, or Gson and its kin would drop it. */
  @Serial
  @SuppressWarnings("UnusedVariable") // read by serialization
  private static final ObjectStreamField[] serialPersistentFields = {};

  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

  /** Counts by the value, as {@link CasCounter} does. */
  private static final Backoff<CasCounterArray> BACKOFF =
      new Backoff<>() {
        @Override
        protected long operations(CasCounterArray counters, int index) {
          int word = counters.wordOf(index) + 1;
          long tally = (long) WORD.getOpaque(counters.words, word);
          if (tally == Tally.RESTING) {
            tally = Tally.START;
            WORD.setOpaque(counters.words, word, tally);
          }
          return tally;
        }
      };

  // Both would be final if readObject could assign final fields.
  @SuppressWarnings("ThreadSafe")
  private long[] words;

  @SuppressWarnings("ThreadSafe")
  private int length;

  static {
    // As in CasCounter: on a full heap, linking must not follow an update.
    CasCounterArray rehearsal = new CasCounterArray(1);
    rehearsal.words[rehearsal.wordOf(0) + 1] = Tally.START;
    boolean unused = rehearsal.tryUpdate(0, 0, 1);
  }

  /**
   * Creates counters at zero.
   *
   * @throws NegativeArraySizeException if {@code length} is negative
   * @throws IllegalArgumentException if the padded counters, over 119 million, fit no Java array
   */
  public CasCounterArray(int length) {
    allocate(length);
    Barriers.storeStore(); // keeps the fields ahead of the store that publishes this array
  }

  /** Creates a counter for each of the given values, which are copied. */
  public CasCounterArray(long[] values) {
    allocate(values.length);
    load(values);
  }

  private void allocate(int counters) {
    if (counters < 0) {
      throw new NegativeArraySizeException(Integer.toString(counters));
    }
    if (counters > Padding.MAX_LONG_SLOTS) {
      throw new IllegalArgumentException(
          counters + " padded counters fit no array; the most is " + Padding.MAX_LONG_SLOTS);
    }
    words = new long[Padding.longLength(counters)];
    length = counters;
  }

  private void load(long[] values) {
    for (int index = 0; index < length; index++) {
      setPlain(index, values[index]);
    }
    Barriers.storeStore(); // keeps the values ahead of the store that publishes this array
  }

  private int wordOf(int index) {
    if (index < 0 || index >= length) {
      throw new ArrayIndexOutOfBoundsException(
          "Index " + index + " out of bounds for length " + length);
    }
    return Padding.longIndex(index);
  }

  /** Returns the number of counters. */
  public final int length() {
    return length;
  }

  /** Returns the value, as a volatile read. */
  public final long get(int index) {
    return (long) WORD.getVolatile(words, wordOf(index));
  }

  /** Sets the value, as a volatile write. */
  public final void set(int index, long newValue) {
    WORD.setVolatile(words, wordOf(index), newValue);
  }

  /** Returns the value; later accesses stay after this read. */
  public final long getAcquire(int index) {
    long current = getOpaque(index);
    Barriers.acquire(); // pairs with the release of whichever write stored this value
    return current;
  }

  /** Sets the value; earlier accesses stay before this write, but later reads may pass it. */
  public final void setRelease(int index, long newValue) {
    Barriers.release(); // pairs with get() or getAcquire(): who sees the value sees what led to it
    setOpaque(index, newValue);
  }

  /** The same as {@link #setRelease}. */
  public final void lazySet(int index, long newValue) {
    setRelease(index, newValue);
  }

  /** Returns the value, atomically and never going back in time, but ordering nothing else. */
  public final long getOpaque(int index) {
    return (long) WORD.getOpaque(words, wordOf(index));
  }

  /** Sets the value, atomically and so that it is eventually seen, but ordering nothing else. */
  public final void setOpaque(int index, long newValue) {
    WORD.setOpaque(words, wordOf(index), newValue);
  }

  /** Returns the value, as a read of an ordinary field. */
  public final long getPlain(int index) {
    return (long) WORD.get(words, wordOf(index));
  }

  /** Sets the value, as a write to an ordinary field. */
  public final void setPlain(int index, long newValue) {
    WORD.set(words, wordOf(index), newValue);
  }

  /** Sets the value and returns the one it replaced. */
  @CanIgnoreReturnValue
  public final long getAndSet(int index, long newValue) {
    return (long) WORD.getAndSet(words, wordOf(index), newValue);
  }

  /**
   * Sets the value if it equals {@code expectedValue}, and returns whether it did. A failure is
   * only a read: it publishes nothing.
   */
  @CheckReturnValue
  public final boolean compareAndSet(int index, long expectedValue, long newValue) {
    return WORD.compareAndSet(words, wordOf(index), expectedValue, newValue);
  }

  /** As {@link #compareAndSet}, but returns the value found: the expected one on success. */
  @CheckReturnValue
  public final long compareAndExchange(int index, long expectedValue, long newValue) {
    return (long) WORD.compareAndExchange(words, wordOf(index), expectedValue, newValue);
  }

  /** As {@link #compareAndExchange}, with an acquiring read and a plain write. */
  @CheckReturnValue
  public final long compareAndExchangeAcquire(int index, long expectedValue, long newValue) {
    return (long) WORD.compareAndExchangeAcquire(words, wordOf(index), expectedValue, newValue);
  }

  /** As {@link #compareAndExchange}, with a plain read and a releasing write. */
  @CheckReturnValue
  public final long compareAndExchangeRelease(int index, long expectedValue, long newValue) {
    return (long) WORD.compareAndExchangeRelease(words, wordOf(index), expectedValue, newValue);
  }

  /** As {@link #compareAndSet}, but may fail for no reason. */
  @CheckReturnValue
  public final boolean weakCompareAndSetVolatile(int index, long expectedValue, long newValue) {
    return WORD.weakCompareAndSet(words, wordOf(index), expectedValue, newValue);
  }

  /** As {@link #weakCompareAndSetVolatile}, with an acquiring read and a plain write. */
  @CheckReturnValue
  public final boolean weakCompareAndSetAcquire(int index, long expectedValue, long newValue) {
    return WORD.weakCompareAndSetAcquire(words, wordOf(index), expectedValue, newValue);
  }

  /** As {@link #weakCompareAndSetVolatile}, with a plain read and a releasing write. */
  @CheckReturnValue
  public final boolean weakCompareAndSetRelease(int index, long expectedValue, long newValue) {
    return WORD.weakCompareAndSetRelease(words, wordOf(index), expectedValue, newValue);
  }

  /** As {@link #weakCompareAndSetVolatile}, ordering nothing else. */
  @CheckReturnValue
  public final boolean weakCompareAndSetPlain(int index, long expectedValue, long newValue) {
    return WORD.weakCompareAndSetPlain(words, wordOf(index), expectedValue, newValue);
  }

  /** Adds {@code delta} and returns the value before. */
  @CanIgnoreReturnValue
  public final long getAndAdd(int index, long delta) {
    return (long) WORD.getAndAdd(words, wordOf(index), delta);
  }

  /** Adds {@code delta} and returns the value after. */
  @CanIgnoreReturnValue
  public long addAndGet(int index, long delta) {
    return getAndAdd(index, delta) + delta;
  }

  /** Adds one and returns the value before. */
  @CanIgnoreReturnValue
  public final long getAndIncrement(int index) {
    return getAndAdd(index, 1);
  }

  /** Adds one and returns the value after. */
  @CanIgnoreReturnValue
  public final long incrementAndGet(int index) {
    return addAndGet(index, 1);
  }

  /** Subtracts one and returns the value before. */
  @CanIgnoreReturnValue
  public final long getAndDecrement(int index) {
    return getAndAdd(index, -1);
  }

  /** Subtracts one and returns the value after. */
  @CanIgnoreReturnValue
  public final long decrementAndGet(int index) {
    return addAndGet(index, -1);
  }

  /** Replaces the value with {@code function} of it, and returns the value before. */
  @CanIgnoreReturnValue
  public final long getAndUpdate(int index, LongUnaryOperator function) {
    for (int losses = 1; ; losses++) {
      long current = get(index);
      long next = function.applyAsLong(current);
      if (tryUpdate(index, current, next)) {
        return current;
      }
      BACKOFF.lost(this, index, losses);
    }
  }

  /** Replaces the value with {@code function} of it, and returns the value after. */
  @CanIgnoreReturnValue
  public final long updateAndGet(int index, LongUnaryOperator function) {
    for (int losses = 1; ; losses++) {
      long current = get(index);
      long next = function.applyAsLong(current);
      if (tryUpdate(index, current, next)) {
        return next;
      }
      BACKOFF.lost(this, index, losses);
    }
  }

  /** Replaces the value with {@code function(value, operand)}, and returns the value before. */
  @CanIgnoreReturnValue
  public final long getAndAccumulate(int index, long operand, LongBinaryOperator function) {
    for (int losses = 1; ; losses++) {
      long current = get(index);
      long next = function.applyAsLong(current, operand);
      if (tryUpdate(index, current, next)) {
        return current;
      }
      BACKOFF.lost(this, index, losses);
    }
  }

  /** Replaces the value with {@code function(value, operand)}, and returns the value after. */
  @CanIgnoreReturnValue
  public final long accumulateAndGet(int index, long operand, LongBinaryOperator function) {
    for (int losses = 1; ; losses++) {
      long current = get(index);
      long next = function.applyAsLong(current, operand);
      if (tryUpdate(index, current, next)) {
        return next;
      }
      BACKOFF.lost(this, index, losses);
    }
  }

  /** A CAS that the backoff can count, in a {@link Tally} that follows the counter's word. */
  private boolean tryUpdate(int index, long current, long next) {
    if (!compareAndSet(index, current, next)) {
      return false;
    }
    int word = wordOf(index) + 1;
    long updates = (long) WORD.getOpaque(words, word);
    if (updates != Tally.RESTING) {
      WORD.setOpaque(words, word, updates + 1);
    }
    return true;
  }

  /** Returns the values as {@code [1, 2, 3]}, each read in turn. */
  @Override
  public String toString() {
    return Arrays.toString(values());
  }

  private long[] values() {
    long[] values = new long[length];
    Arrays.setAll(values, this::get);
    return values;
  }

  /**
   * Writes the serial form.
   *
   * @serialData the values, an unpadded {@code long[]}
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(values());
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    if (!(in.readObject() instanceof long[] values)) {
      throw new InvalidObjectException("a CasCounterArray's values must be a long[]");
    }
    allocate(values.length);
    load(values);
  }
}
