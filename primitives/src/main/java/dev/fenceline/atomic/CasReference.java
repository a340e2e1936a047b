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
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A reference that threads update atomically; stands in for {@code AtomicReference}.
 *
 * <pre>{@code
 * CasReference<Config> config = new CasReference<>(Config.DEFAULT);
 * config.updateAndGet(current -> current.withTimeout(timeout));
 * }</pre>
 *
 * <p><b>Comparison is by identity</b>, never by {@code equals}. Beware of boxes: {@code
 * compareAndSet(n, n + 1)} on an {@code int n} boxes it afresh, which happens to give the stored
 * {@code Integer} up to 127 and fails for ever from 128. Pass the very object that {@link #get}
 * returned, or count with a {@link CasCounter}.
 *
 * <p><b>Ordering.</b> Every method acts as a volatile read, write or both, unless it says
 * otherwise.
 *
 * <p><b>Progress.</b> Lock-free. Methods that take a function call it again after a lost race, and
 * pause after four in a row. It should have no side effects; if it throws, the value is unchanged.
 *
 * <p><b>Memory.</b> 16 bytes, unpadded.
 *
 * @param <V> the type referred to; nullable if the reference may be null
 */
@ThreadSafe
@SuppressWarnings("unchecked") // only a V is ever stored
public class CasReference<V extends @Nullable Object> implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** Form 1 has no fields. The state is not transient, or Gson and its kin would drop it. */
  @Serial
  @SuppressWarnings("UnusedVariable") // read by serialization
  private static final ObjectStreamField[] serialPersistentFields = {};

  private static final VarHandle VALUE = VarHandles.field(MethodHandles.lookup(), "value");

  @SuppressWarnings({"ThreadSafe", "UnusedVariable"}) // accessed through VALUE
  private @Nullable V value;

  static {
    Backoff.initialise();
  }

  /** Creates a null reference. */
  public CasReference() {}

  /** Creates a reference to the given value. */
  public CasReference(V initialValue) {
    value = initialValue;
    Barriers.storeStore(); // keeps the value ahead of the store that publishes this reference
  }

  /** Returns the value, as a volatile read. */
  public final V get() {
    return (V) VALUE.getVolatile(this);
  }

  /** Sets the value, as a volatile write. */
  public final void set(V newValue) {
    VALUE.setVolatile(this, newValue);
  }

  /** Returns the value; later accesses stay after this read. */
  public final V getAcquire() {
    V current = getOpaque();
    Barriers.acquire(); // pairs with the release of whichever write stored this value
    return current;
  }

  /** Sets the value; earlier accesses stay before this write, but later reads may pass it. */
  public final void setRelease(V newValue) {
    Barriers.release(); // pairs with get() or getAcquire(): who sees the value sees what led to it
    setOpaque(newValue);
  }

  /** The same as {@link #setRelease}. */
  public final void lazySet(V newValue) {
    setRelease(newValue);
  }

  /** Returns the value, atomically and never going back in time, but ordering nothing else. */
  public final V getOpaque() {
    return (V) VALUE.getOpaque(this);
  }

  /** Sets the value, atomically and so that it is eventually seen, but ordering nothing else. */
  public final void setOpaque(V newValue) {
    VALUE.setOpaque(this, newValue);
  }

  /** Returns the value, as a read of an ordinary field. */
  public final V getPlain() {
    return (V) VALUE.get(this);
  }

  /** Sets the value, as a write to an ordinary field. */
  public final void setPlain(V newValue) {
    VALUE.set(this, newValue);
  }

  /** Sets the value and returns the one it replaced. */
  @CanIgnoreReturnValue
  public final V getAndSet(V newValue) {
    return (V) VALUE.getAndSet(this, newValue);
  }

  /**
   * Sets the value if it is the same object as {@code expectedValue}, and returns whether it did. A
   * failure is only a read: it publishes nothing.
   */
  @CheckReturnValue
  public final boolean compareAndSet(V expectedValue, V newValue) {
    return VALUE.compareAndSet(this, expectedValue, newValue);
  }

  /** As {@link #compareAndSet}, but returns the value found: the expected one on success. */
  @CheckReturnValue
  public final V compareAndExchange(V expectedValue, V newValue) {
    return (V) VALUE.compareAndExchange(this, expectedValue, newValue);
  }

  /** As {@link #compareAndExchange}, with an acquiring read and a plain write. */
  @CheckReturnValue
  public final V compareAndExchangeAcquire(V expectedValue, V newValue) {
    return (V) VALUE.compareAndExchangeAcquire(this, expectedValue, newValue);
  }

  /** As {@link #compareAndExchange}, with a plain read and a releasing write. */
  @CheckReturnValue
  public final V compareAndExchangeRelease(V expectedValue, V newValue) {
    return (V) VALUE.compareAndExchangeRelease(this, expectedValue, newValue);
  }

  /** As {@link #compareAndSet}, but may fail for no reason. */
  @CheckReturnValue
  public final boolean weakCompareAndSetVolatile(V expectedValue, V newValue) {
    return VALUE.weakCompareAndSet(this, expectedValue, newValue);
  }

  /** As {@link #weakCompareAndSetVolatile}, with an acquiring read and a plain write. */
  @CheckReturnValue
  public final boolean weakCompareAndSetAcquire(V expectedValue, V newValue) {
    return VALUE.weakCompareAndSetAcquire(this, expectedValue, newValue);
  }

  /** As {@link #weakCompareAndSetVolatile}, with a plain read and a releasing write. */
  @CheckReturnValue
  public final boolean weakCompareAndSetRelease(V expectedValue, V newValue) {
    return VALUE.weakCompareAndSetRelease(this, expectedValue, newValue);
  }

  /** As {@link #weakCompareAndSetVolatile}, ordering nothing else. */
  @CheckReturnValue
  public final boolean weakCompareAndSetPlain(V expectedValue, V newValue) {
    return VALUE.weakCompareAndSetPlain(this, expectedValue, newValue);
  }

  /** Replaces the value with {@code function} of it, and returns the value before. */
  @CanIgnoreReturnValue
  public final V getAndUpdate(UnaryOperator<V> function) {
    for (int losses = 1; ; Backoff.lostUncounted(losses++)) {
      V current = get();
      V next = function.apply(current);
      if (compareAndSet(current, next)) {
        return current;
      }
    }
  }

  /** Replaces the value with {@code function} of it, and returns the value after. */
  @CanIgnoreReturnValue
  public final V updateAndGet(UnaryOperator<V> function) {
    for (int losses = 1; ; Backoff.lostUncounted(losses++)) {
      V current = get();
      V next = function.apply(current);
      if (compareAndSet(current, next)) {
        return next;
      }
    }
  }

  /** Replaces the value with {@code function(value, operand)}, and returns the value before. */
  @CanIgnoreReturnValue
  public final V getAndAccumulate(V operand, BinaryOperator<V> function) {
    for (int losses = 1; ; Backoff.lostUncounted(losses++)) {
      V current = get();
      V next = function.apply(current, operand);
      if (compareAndSet(current, next)) {
        return current;
      }
    }
  }

  /** Replaces the value with {@code function(value, operand)}, and returns the value after. */
  @CanIgnoreReturnValue
  public final V accumulateAndGet(V operand, BinaryOperator<V> function) {
    for (int losses = 1; ; Backoff.lostUncounted(losses++)) {
      V current = get();
      V next = function.apply(current, operand);
      if (compareAndSet(current, next)) {
        return next;
      }
    }
  }

  /** Returns the value's own string, or {@code "null"}. */
  @Override
  public String toString() {
    return String.valueOf(get());
  }

  /**
   * Writes the serial form.
   *
   * @serialData the value, an object
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(get());
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    set((V) in.readObject());
  }
}
