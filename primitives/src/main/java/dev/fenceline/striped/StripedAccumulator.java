package dev.fenceline.striped;

import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import dev.fenceline.striped.common.Cells;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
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
 * lost race. So the function must be associative, commutative and free of side effects. The
 * identity is the initial value, and is combined just once, so it need not be a true identity. If
 * the function throws, the exception reaches the caller and everything accumulated before is kept.
 * The accumulator can be serialized if its function can.
 *
 * <p><b>Ordering.</b> {@link #get} is no snapshot. It includes every number whose {@code
 * accumulate} happens-before it and has not been reset, and any of those that race it. An {@code
 * accumulate} is a volatile write if it changes its stripe, and otherwise only a volatile read.
 *
 * <p><b>Progress.</b> Lock-free.
 *
 * <p><b>Memory.</b> 40 bytes until threads collide; then about 300 bytes a cell, from two cells up
 * to four for each CPU.
 */
@ThreadSafe
@SuppressWarnings("ThreadSafe") // the function is required to be pure
public class StripedAccumulator extends Number {
  @Serial private static final long serialVersionUID = 1;

  /** Form 1 has these two. The rest is not transient, or Gson and its kin would drop it. */
  @Serial
  @SuppressWarnings("UnusedVariable") // read by serialization
  private static final ObjectStreamField[] serialPersistentFields = {
    new ObjectStreamField("function", LongBinaryOperator.class),
    new ObjectStreamField("identity", long.class)
  };

  /** What a cell holds until it has a number. One that would come to this goes to the base. */
  static final long EMPTY = 0x8F1B_BCDC_CA62_C1D7L;

  private static final VarHandle BASE = VarHandles.field(MethodHandles.lookup(), "base");
  private static final VarHandle TABLE = VarHandles.field(MethodHandles.lookup(), "table");
  private static final VarHandle LEFTOVERS = VarHandles.field(MethodHandles.lookup(), "leftovers");

  /** Combines two values. */
  @SuppressWarnings("serial") // serializable if the caller wants this to be
  private final LongBinaryOperator function;

  /** The value when nothing has been accumulated. */
  private final long identity;

  private volatile long base;
  private volatile Cell @Nullable [] table;

  /** What a drain had taken when the function threw. Merging it back could throw again. */
  private volatile @Nullable Haul leftovers;

  /** Room for all that a drain takes. It does not change once it has been left over. */
  private static final class Haul {
    final long[] values;
    int count;
    @Nullable Haul older;

    Haul(int room) {
      values = new long[room];
    }
  }

  static {
    // Code allocates as it is first linked. On a full heap that would lose what a drain has taken,
    // and a class whose initialiser failed could never be used again.
    StripedAccumulator rehearsal = new StripedAccumulator(Math::max, 0);
    rehearsal.getThenReset();
    rehearsal.onCollision(null);
    rehearsal.accumulate(1);
    rehearsal.leaveOver(new Haul(0));
    rehearsal.getThenReset();
  }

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
    return next == current || replaceBase(current, next);
  }

  private boolean replaceBase(long expected, long next) {
    return BASE.compareAndSet(this, expected, next);
  }

  private boolean tryCell(Cell cell, long x) {
    long current = cell.get();
    long next = current == EMPTY ? x : function.applyAsLong(current, x);
    if (next == EMPTY) {
      return tryBase(x);
    }
    return next == current || cell.compareAndSet(current, next);
  }

  void onCollision(Cell @Nullable [] seen) {
    Cells.relieve(TABLE, this, seen, Cell[]::new, () -> new Cell(EMPTY));
  }

  Cell @Nullable [] table() {
    return table;
  }

  /** Returns the value: exact if nothing races this call, and otherwise as the class describes. */
  public long get() {
    // Leftovers first: values move there from the stripes, and must not be met in both places.
    Haul kept = leftovers;
    long result = base;
    Cell[] cells = table;
    if (cells != null) {
      for (Cell cell : cells) {
        long value = cell.get();
        result = value == EMPTY ? result : function.applyAsLong(result, value);
      }
    }
    return fold(result, kept);
  }

  /**
   * Returns the value and sets it to the identity. This is safe while other threads accumulate or
   * drain: each number goes into the result of exactly one call, or is still in the accumulator.
   */
  public long getThenReset() {
    Cell[] cells = table;
    if (cells == null && leftovers == null) {
      return takeBase();
    }
    Haul haul = takeLeftovers(cells == null ? 0 : cells.length);
    try {
      for (int i = 0; cells != null && i < cells.length; i++) {
        put(cells[i].getAndSet(EMPTY), haul);
      }
      while (true) { // the base last, so that its identity is never among the leftovers
        long current = base;
        long result = fold(current, haul);
        if (replaceBase(current, identity)) {
          return result;
        }
      }
    } catch (Throwable e) {
      leaveOver(haul);
      throw e;
    }
  }

  /** Sets the value to the identity. A number that races this call is discarded or kept. */
  public void reset() {
    leftovers = null;
    Cell[] cells = table;
    if (cells != null) {
      for (Cell cell : cells) {
        cell.getAndSet(EMPTY);
      }
    }
    base = identity;
  }

  private long takeBase() {
    return (long) BASE.getAndSet(this, identity);
  }

  /** Allocates before it takes, and with room for {@code more}, so that nothing later needs to. */
  private Haul takeLeftovers(int more) {
    while (true) {
      Haul kept = leftovers;
      int room = more;
      for (Haul each = kept; each != null; each = each.older) {
        room += each.count;
      }
      Haul haul = new Haul(room);
      for (Haul each = kept; each != null; each = each.older) {
        System.arraycopy(each.values, 0, haul.values, haul.count, each.count);
        haul.count += each.count;
      }
      if (kept == null || swapLeftovers(kept, null)) {
        return haul;
      }
    }
  }

  private static void put(long value, Haul haul) {
    if (value != EMPTY) {
      haul.values[haul.count++] = value;
    }
  }

  private void leaveOver(Haul haul) {
    do {
      haul.older = leftovers;
    } while (!swapLeftovers(haul.older, haul));
  }

  private boolean swapLeftovers(@Nullable Haul expected, @Nullable Haul next) {
    return LEFTOVERS.compareAndSet(this, expected, next);
  }

  private long fold(long first, @Nullable Haul rest) {
    long result = first;
    for (Haul haul = rest; haul != null; haul = haul.older) {
      for (int i = 0; i < haul.count; i++) {
        result = function.applyAsLong(result, haul.values[i]);
      }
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
