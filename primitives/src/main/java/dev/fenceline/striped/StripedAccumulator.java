package dev.fenceline.striped;

import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A value that many threads fold numbers into and few read; stands in for {@code LongAccumulator}.
 *
 * <pre>{@code
 * StripedAccumulator slowest = new StripedAccumulator(Math::max, 0);
 * slowest.accumulate(nanos);
 * long slowestLastMinute = slowest.getThenReset();
 * }</pre>
 *
 * <p>Numbers are combined in no particular order or grouping, and a step may be repeated after a
 * lost race. So the function must be associative, commutative and free of side effects, and the
 * identity must change nothing that it is combined with. If the function throws, the exception
 * reaches the caller and everything accumulated before is kept. The accumulator can be serialized
 * if its function can.
 *
 * <p><b>Ordering.</b> {@link #get} is no snapshot. It includes every number whose {@code
 * accumulate} happens-before it and has not been reset, and any of those that race it. An {@code
 * accumulate} is a volatile write if it changes its stripe, and otherwise only a volatile read.
 *
 * <p><b>Progress.</b> Lock-free.
 *
 * <p><b>Memory.</b> 40 bytes until threads collide; then cells as in {@link StripedAdder}.
 */
@ThreadSafe
@SuppressWarnings("ThreadSafe") // the function is required to be pure
public class StripedAccumulator extends Number {
  @Serial private static final long serialVersionUID = 1;

  private static final VarHandle BASE = VarHandles.field(MethodHandles.lookup(), "base");
  private static final VarHandle TABLE = VarHandles.field(MethodHandles.lookup(), "table");
  private static final VarHandle LEFTOVERS = VarHandles.field(MethodHandles.lookup(), "leftovers");

  /** Combines two values. */
  @SuppressWarnings("serial") // serializable if the caller wants this to be
  private final LongBinaryOperator function;

  /** The value when nothing has been accumulated. */
  private final long identity;

  private transient volatile long base;
  private transient volatile Cell @Nullable [] table;

  /** What a drain had taken when the function threw. Merging it back could throw again. */
  private transient volatile @Nullable Values leftovers;

  private record Values(long first, @Nullable Values rest) {}

  /** Creates an accumulator whose value is {@code identity}. */
  public StripedAccumulator(LongBinaryOperator accumulatorFunction, long identity) {
    this.function = Objects.requireNonNull(accumulatorFunction, "accumulatorFunction");
    this.identity = identity;
    BASE.set(this, identity);
    Barriers.storeStore(); // keeps the base ahead of the store that publishes this accumulator
  }

  /** Folds {@code x} into the value. */
  public void accumulate(long x) {
    while (true) {
      Cell[] cells = table;
      if (cells == null ? tryBase(x) : tryCell(Cells.current(cells), x)) {
        return;
      }
      onCollision(cells);
    }
  }

  private boolean tryBase(long x) {
    long current = base;
    long next = function.applyAsLong(current, x);
    return next == current || BASE.compareAndSet(this, current, next);
  }

  private boolean tryCell(Cell cell, long x) {
    long current = cell.shared();
    long next = function.applyAsLong(current, x);
    return next == current || cell.compareAndSetShared(current, next);
  }

  void onCollision(Cell @Nullable [] seen) {
    Cells.relieve(TABLE, this, seen, identity);
  }

  Cell @Nullable [] table() {
    return table;
  }

  /** Returns the value: exact if nothing races this call, and otherwise as the class describes. */
  public long get() {
    // Leftovers first: values move there from the stripes, and must not be met in both places.
    Values kept = leftovers;
    long result = base;
    Cell[] cells = table;
    if (cells != null) {
      for (Cell cell : cells) {
        long value = cell.shared();
        result = value == identity ? result : function.applyAsLong(result, value);
      }
    }
    return fold(result, kept);
  }

  /**
   * Returns the value and sets it to the identity. This is safe while other threads accumulate or
   * drain: each number goes into the result of exactly one call, or is still in the accumulator.
   */
  public long getThenReset() {
    Values taken = takeAllButBase();
    long first = (long) BASE.getAndSet(this, identity);
    try {
      return fold(first, taken);
    } catch (Throwable e) {
      keep(prepend(first, taken));
      throw e;
    }
  }

  /** Sets the value to the identity. A number that races this call is discarded or kept. */
  public void reset() {
    takeAllButBase();
    base = identity;
  }

  private @Nullable Values takeAllButBase() {
    Values taken = leftovers == null ? null : (Values) LEFTOVERS.getAndSet(this, (Values) null);
    Cell[] cells = table;
    if (cells != null) {
      for (Cell cell : cells) {
        taken = prepend(cell.getAndSetShared(identity), taken);
      }
    }
    return taken;
  }

  private void keep(@Nullable Values values) {
    for (Values each = values; each != null; each = each.rest()) {
      Values kept;
      do {
        kept = leftovers;
      } while (!LEFTOVERS.compareAndSet(this, kept, new Values(each.first(), kept)));
    }
  }

  private @Nullable Values prepend(long value, @Nullable Values rest) {
    return value == identity ? rest : new Values(value, rest);
  }

  private long fold(long first, @Nullable Values rest) {
    long result = first;
    for (Values each = rest; each != null; each = each.rest()) {
      result = function.applyAsLong(result, each.first());
    }
    return result;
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
   * @serialData the function and the identity as fields, then the value, a {@code long}
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeLong(get());
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    if (function == null) {
      throw new InvalidObjectException("a StripedAccumulator needs a function");
    }
    base = in.readLong();
  }
}
