package dev.fenceline.striped;

import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import dev.fenceline.core.internal.Backoff;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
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
 * <p><b>Memory.</b> 48 bytes until threads collide. Then about 370 bytes a cell, from two cells up
 * to four for each CPU (their count rounded up to a power of two), however many threads there are.
 * Resetting a busy adder keeps 24 bytes more. A steady {@code add} allocates nothing, and the adder
 * keeps no thread or class loader alive.
 */
@ThreadSafe
@SuppressWarnings("ThreadSafe") // the fields are accessed through their handles
public class StripedAdder extends Number {
  /*
   * Striping spares an add the cache miss, which leaves the locked instruction as nearly all of its
   * cost. To spare that too, each stripe has two words. Guests add to the shared word atomically.
   * The stripe's owner, if it has one, adds to the owned word with a load and a store. Every
   * CLAIM_INTERVAL-th guest tries to become the owner, so an adder that is seldom used never learns
   * about threads, and a dead thread's stripe soon passes to a live one. See Owners.
   *
   * The first stripe, the base, is this object's own fields. A guest that sees either word change
   * under its add has met contention, and creates the table. From then on all adds go to cells,
   * the base owner's too, since writing here would disturb every reader of the table field.
   *
   * Invariants:
   *  - sum = all shared words + all owned words - watermark.
   *  - An owned word has one writer at a time, and is never reset: a store of zero could fall
   *    between the owner's load and store. A reset swaps the shared words for zero, and raises the
   *    watermark to the owned total that it saw.
   *  - The watermark is read before the owned words, so they are at least as recent as it is.
   *
   * Not invariant: that a thread's cell is the one it owns, or that it owns only one. A collision
   * or a doubling moves it, and it gives the old cell back when it claims the next.
   */

  @Serial private static final long serialVersionUID = 1;

  private static final VarHandle SHARED = VarHandles.field(MethodHandles.lookup(), "shared");
  private static final VarHandle OWNED = VarHandles.field(MethodHandles.lookup(), "owned");
  private static final VarHandle OWNER = VarHandles.field(MethodHandles.lookup(), "owner");
  private static final VarHandle GUEST_ADDS = VarHandles.field(MethodHandles.lookup(), "guestAdds");
  private static final VarHandle TABLE = VarHandles.field(MethodHandles.lookup(), "table");
  private static final VarHandle WATERMARK = VarHandles.field(MethodHandles.lookup(), "watermark");

  private transient volatile long shared;
  private transient long owned;

  @SuppressWarnings("UnusedVariable")
  private transient @Nullable WeakReference<Thread> owner;

  @SuppressWarnings("UnusedVariable")
  private transient int guestAdds;

  private transient volatile Cell @Nullable [] table;
  private transient volatile @Nullable Watermark watermark;

  /** A fresh object each time: with negative adds a bare total could recur, and fool the CAS. */
  private record Watermark(long ownedTotal) {}

  /** Creates an adder whose sum is zero. */
  public StripedAdder() {}

  /** Adds {@code x}. The sum wraps on overflow. */
  @SuppressWarnings("unchecked")
  public void add(long x) {
    Cell[] cells = table;
    if (cells != null) {
      Cell home = Cells.home(cells);
      if (home.isMine()) {
        home.addAsOwner(x);
      } else {
        addToHashedCell(cells, home, x);
      }
    } else if (Owners.isMine((WeakReference<Thread>) OWNER.getOpaque(this))) {
      long next = owned + x; // plain: nobody else writes it
      Barriers.release(); // pairs with the acquire in ownedTotal()
      OWNED.setOpaque(this, next);
    } else {
      addToBaseAsGuest(x);
    }
  }

  private void addToBaseAsGuest(long x) {
    // Counted first, so that the store shares the atomic's cache miss. A lost count delays a claim.
    int adds = (int) GUEST_ADDS.getOpaque(this) + 1;
    GUEST_ADDS.setOpaque(this, adds);
    long ownedBefore = (long) OWNED.getOpaque(this);
    long sharedBefore = (long) SHARED.getOpaque(this);
    if ((long) SHARED.getAndAdd(this, x) != sharedBefore
        || (long) OWNED.getOpaque(this) != ownedBefore) {
      onCollision(null);
    } else if (adds % Owners.CLAIM_INTERVAL == 0 && Owners.mayOwn()) {
      Owners.tryClaim(OWNER, this);
    }
  }

  private void addToHashedCell(Cell[] cells, Cell home, long x) {
    Cell cell = Cells.current(cells, home);
    if (cell != home && cell.isMine()) {
      cell.addAsOwner(x);
    } else if (cell.addAsGuest(x)) {
      onCollision(cells);
    } else if (Owners.mayOwn() && cell.isClaimDue()) {
      seekOwnership(cells);
    }
  }

  /** Home is the quickest cell to find, so a table grows before an owner settles elsewhere. */
  private void seekOwnership(Cell[] cells) {
    if (Cells.tryClaimHome(cells)) {
      return;
    }
    if (Cells.canGrow(cells)) {
      Cells.grow(TABLE, this, cells, 0);
    } else {
      Cells.tryClaimAny(cells);
    }
  }

  void onCollision(Cell @Nullable [] seen) {
    Cells.relieve(TABLE, this, seen, 0);
  }

  Cell @Nullable [] table() {
    return table;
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
    long sum = -level(watermark);
    sum += ownedTotal() + shared;
    Cell[] cells = table;
    if (cells != null) {
      for (Cell cell : cells) {
        sum += cell.shared();
      }
    }
    return sum;
  }

  /**
   * Returns the sum and takes it out of the adder. This is safe while other threads add or drain:
   * each add is returned by exactly one call, or is still in the adder.
   */
  public long sumThenReset() {
    long drained = drainOwned() + (long) SHARED.getAndSet(this, 0L);
    Cell[] cells = table;
    if (cells != null) {
      for (Cell cell : cells) {
        drained += cell.getAndSetShared(0);
      }
    }
    return drained;
  }

  /** Sets the sum to zero. An add that races this call is discarded whole or kept whole. */
  public void reset() {
    sumThenReset();
  }

  private long drainOwned() {
    for (int spins = Backoff.FIRST; ; spins = Backoff.pause(spins)) {
      Watermark previous = watermark;
      long total = ownedTotal();
      long drained = total - level(previous);
      if (drained == 0 || WATERMARK.compareAndSet(this, previous, new Watermark(total))) {
        return drained;
      }
    }
  }

  private long ownedTotal() {
    long total = (long) OWNED.getOpaque(this);
    Cell[] cells = table;
    if (cells != null) {
      for (Cell cell : cells) {
        total += cell.owned();
      }
    }
    Barriers.acquire(); // pairs with each owner's release: who counts an add sees what led to it
    return total;
  }

  private static long level(@Nullable Watermark mark) {
    return mark == null ? 0 : mark.ownedTotal();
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
    shared = in.readLong();
  }
}
