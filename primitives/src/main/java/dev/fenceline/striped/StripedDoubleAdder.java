package dev.fenceline.striped;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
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
 * A sum of doubles that many threads add to and few read; stands in for {@code DoubleAdder}.
 *
 * <pre>{@code
 * seconds.add(elapsed);                       // on every request, from any thread
 * double lastMinute = seconds.sumThenReset(); // no request is lost or counted twice
 * }</pre>
 *
 * <p>While only one thread has ever added, the sum is that of a plain loop over its numbers, bit
 * for bit. Those of several threads are added in no particular order or grouping, so a sum can
 * differ from run to run. Nothing is ever subtracted: what a reset has taken leaves no trace, be it
 * huge, infinite or NaN.
 *
 * <p><b>Ordering</b> is that of {@link StripedAdder}: a sum is no snapshot, and an add is not a
 * full barrier.
 *
 * <p><b>Progress.</b> Lock-free.
 *
 * <p><b>Memory.</b> 32 bytes until threads collide, or adds come at 250,000 a second. Then about
 * 900 bytes for each cell that a thread owns and 300 for each that threads share, as many as a
 * {@link StripedAdder} has. A steady {@code add} allocates nothing, and the adder keeps no thread
 * or class loader alive.
 */
@ThreadSafe
@SuppressWarnings("ThreadSafe") // the fields are accessed through their handles
public class StripedDoubleAdder extends Number {
  /*
   * This grows as StripedAdder does. But the sum of doubles depends on their grouping, so the thread
   * that creates the stripes moves the base into its cell, and goes on from there. The cell counts
   * from the instant at which the base says that it has moved.
   */

  @Serial private static final long serialVersionUID = 1;

  /** Form 1 has no fields. The state is not transient, or Gson and its kin would drop it. */
  @Serial
  @SuppressWarnings("UnusedVariable") // read by serialization
  private static final ObjectStreamField[] serialPersistentFields = {};

  private static final long MOVED = -1; // a NaN

  private static final VarHandle BASE = VarHandles.field(MethodHandles.lookup(), "base");
  private static final VarHandle PACE = VarHandles.field(MethodHandles.lookup(), "pace");
  private static final VarHandle STRIPES = VarHandles.field(MethodHandles.lookup(), "stripes");

  /** The bits of a double. */
  private volatile long base;

  private volatile @Nullable DoubleStripes stripes;

  /** See {@link Pace}. */
  @SuppressWarnings("UnusedVariable")
  private transient int pace;

  static {
    // As in StripedAdder: on a full heap, linking would lose what a drain has taken.
    StripedDoubleAdder rehearsal = new StripedDoubleAdder();
    rehearsal.add(1);
    rehearsal.adapt(false, 0);
    rehearsal.grow().onCollision(null);
    rehearsal.grow().claimSeat();
    rehearsal.add(1);
    rehearsal.sumThenReset();
  }

  /** Creates an adder whose sum is zero. */
  public StripedDoubleAdder() {}

  /** Adds {@code x}. */
  public void add(double x) {
    DoubleStripes grown = stripes;
    if (grown == null || !grown.tryAdd(x)) {
      addToBase(x);
    }
  }

  private void addToBase(double x) {
    int adds = (int) PACE.getOpaque(this) + 1;
    PACE.setOpaque(this, adds);
    boolean collided = false;
    for (long bits = base; ; bits = base) {
      if (bits == MOVED) {
        addAsFirstGuest(x);
        return;
      } else if (replaceBase(bits, bitsOf(Double.longBitsToDouble(bits) + x))) {
        break;
      }
      collided = true;
    }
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

  private void addAsFirstGuest(double x) {
    DoubleStripes grown = grow();
    while (!grown.tryAdd(x)) {
      grown.onCollision(null);
    }
  }

  /** Returns the stripes, which the calling thread creates if there are none. */
  @CanIgnoreReturnValue
  @SuppressWarnings("NullAway") // they are never unset
  DoubleStripes grow() {
    if (stripes == null) {
      DoubleStripes grown = new DoubleStripes();
      if (STRIPES.compareAndSet(this, (DoubleStripes) null, grown)) {
        moveBaseTo(grown);
      }
    }
    return stripes;
  }

  private void moveBaseTo(DoubleStripes grown) {
    long bits;
    do {
      bits = base;
      grown.startFrom(Double.longBitsToDouble(bits));
    } while (!replaceBase(bits, MOVED));
    grown.hasBase = true;
  }

  private boolean replaceBase(long expected, long next) {
    return BASE.compareAndSet(this, expected, next);
  }

  /** Gives every NaN the same bits, which are not {@link #MOVED}. */
  private static long bitsOf(double value) {
    return Double.doubleToLongBits(value);
  }

  /** Returns the sum: exact but for rounding if nothing races this call. */
  public double sum() {
    return total(false);
  }

  /**
   * Returns the sum and takes it out of the adder. This is safe while other threads add or drain:
   * each add is returned by exactly one call, or is still in the adder.
   */
  public double sumThenReset() {
    return total(true);
  }

  @SuppressWarnings("NullAway") // the base moves only once there are stripes
  private double total(boolean drains) {
    long bits = base;
    while (drains && bits != MOVED && !replaceBase(bits, 0)) {
      bits = base;
    }
    DoubleStripes grown = stripes;
    double first = bits == MOVED ? grown.read(drains) : Double.longBitsToDouble(bits);
    return grown == null ? first : first + grown.others(drains);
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
    return (long) sum();
  }

  @Override
  public float floatValue() {
    return (float) sum();
  }

  @Override
  public double doubleValue() {
    return sum();
  }

  /** Returns the sum in decimal. */
  @Override
  public String toString() {
    return Double.toString(sum());
  }

  /**
   * Writes the serial form.
   *
   * @serialData the sum, a {@code double}
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeDouble(sum());
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    base = bitsOf(in.readDouble());
  }
}
