package dev.fenceline.striped;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import dev.fenceline.striped.common.Pace;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A sum that many threads add to and few read; stands in for {@code LongAdder}.
 *
 * <pre>{@code
 * requests.increment();                      // on every request, from any thread
 * long lastMinute = requests.sumThenReset(); // once a minute; no request is lost or counted twice
 * }</pre>
 *
 * <p><b>Ordering.</b> {@link #sum} is no snapshot. It counts every add that happens-before it and
 * has not been reset, and any of those that race it, each whole and at most once. What a thread did
 * before an add happens-before the return of a sum that counts it. But an add is <em>not</em> a
 * full barrier, as {@code LongAdder}'s happens to be: a later read may overtake it. To add and then
 * check a flag, against a thread that sets the flag and then sums, put {@link Barriers#storeLoad}
 * between the two steps on both sides.
 *
 * <p><b>Progress.</b> {@code add} and {@code sum} never retry or wait; the resets are lock-free.
 *
 * <p><b>Memory.</b> 32 bytes until threads collide, or adds come at 250,000 a second. Then about
 * 300 bytes a cell: one for each thread that adds often, up to 64, or to four for each CPU if that
 * is more; and up to four for each CPU that the other threads share. The CPUs are rounded up to a
 * power of two. A steady {@code add} allocates nothing, and the adder keeps no thread or class
 * loader alive.
 */
@ThreadSafe
@SuppressWarnings("ThreadSafe") // the fields are accessed through their handles
public class StripedAdder extends Number {
  /*
   * An idle adder is one word, the base, which all threads add to atomically. It grows Stripes when
   * two threads collide there, or when adds come so fast that the locked instruction matters. One
   * that is merely long-lived stays small, which is what a registry of many adders needs.
   */

  @Serial private static final long serialVersionUID = 1;

  /** Form 1 has no fields. The state is not transient, or Gson and its kin would drop it. */
  @Serial
  @SuppressWarnings("UnusedVariable") // read by serialization
  private static final ObjectStreamField[] serialPersistentFields = {};

  private static final VarHandle BASE = VarHandles.field(MethodHandles.lookup(), "base");
  private static final VarHandle PACE = VarHandles.field(MethodHandles.lookup(), "pace");
  private static final VarHandle STRIPES = VarHandles.field(MethodHandles.lookup(), "stripes");

  private volatile long base;
  private volatile @Nullable Stripes stripes;

  /** See {@link Pace}. */
  @SuppressWarnings("UnusedVariable")
  private transient int pace;

  static {
    // Code allocates as it is first linked. On a full heap that would lose what a drain has taken,
    // and a class whose initialiser failed could never be used again.
    StripedAdder rehearsal = new StripedAdder();
    rehearsal.add(1);
    rehearsal.adapt(false, 0);
    rehearsal.grow().onCollision(null);
    rehearsal.add(1);
    rehearsal.sumThenReset();
  }

  /** Creates an adder whose sum is zero. */
  public StripedAdder() {}

  /** Adds {@code x}. The sum wraps on overflow. */
  public void add(long x) {
    Stripes grown = stripes;
    if (grown == null || !grown.tryAdd(x)) {
      addToBase(x);
    }
  }

  private void addToBase(long x) {
    int adds = (int) PACE.getOpaque(this) + 1;
    PACE.setOpaque(this, adds); // first, so that the store shares the atomic's cache miss
    long before = (long) BASE.getOpaque(this);
    boolean collided = (long) BASE.getAndAdd(this, x) != before;
    if (collided || Pace.endsLap(adds)) {
      adapt(collided, adds);
    }
  }

  /** The add has been made, so it must not throw, and it can do without stripes. */
  private void adapt(boolean collided, int adds) {
    try {
      if (collided || stripes != null) { // our adds take this line from the stripes' owners
        grow().onCollision(null);
      } else {
        int now = Pace.now();
        PACE.setOpaque(this, now);
        if (Pace.wasBusy(adds, now)) {
          grow();
        }
      }
    } catch (OutOfMemoryError ignored) {
      // The next collision or lap tries again.
    }
  }

  /** Returns the stripes, which the calling thread creates if there are none. */
  @CanIgnoreReturnValue
  @SuppressWarnings("NullAway") // they are never unset
  Stripes grow() {
    if (stripes == null) {
      STRIPES.compareAndSet(this, (Stripes) null, new Stripes());
    }
    return stripes;
  }

  @Nullable Stripes stripes() {
    return stripes;
  }

  /** Adds one. */
  public void increment() {
    add(1);
  }

  /** Subtracts one. */
  public void decrement() {
    add(-1);
  }

  /** Returns the sum: exact if nothing races this call, and otherwise as the class describes. */
  public long sum() {
    Stripes grown = stripes;
    return (grown == null ? 0 : grown.sum()) + base;
  }

  /**
   * Returns the sum and takes it out of the adder. This is safe while other threads add or drain:
   * each add is returned by exactly one call, or is still in the adder.
   */
  public long sumThenReset() {
    Stripes grown = stripes;
    return (grown == null ? 0 : grown.drain()) + (long) BASE.getAndSet(this, 0L);
  }

  /** Sets the sum to zero. An add that races this call is discarded whole or kept whole. */
  public void reset() {
    sumThenReset();
  }

  @Override
  public int intValue() {
    return (int) sum();
  }

  @Override
  public long longValue() {
    return sum();
  }

  @Override
  public float floatValue() {
    return (float) sum();
  }

  @Override
  public double doubleValue() {
    return (double) sum();
  }

  /** Returns the sum in decimal. */
  @Override
  public String toString() {
    return Long.toString(sum());
  }

  /**
   * Writes the serial form.
   *
   * @serialData the sum, a {@code long}
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeLong(sum());
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    base = in.readLong();
  }
}
