package dev.fenceline.striped;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import dev.fenceline.core.internal.Backoff;
import dev.fenceline.striped.common.Cells;
import dev.fenceline.striped.common.Seats;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** What a {@link StripedAdder} grows once it is busy. */
final class Stripes extends OwnedCell {
  /*
   * Striping spares an add the cache miss, which leaves the locked instruction as nearly all of its
   * cost. To spare that too, a thread that adds often gets a cell of its own. This object is the
   * first such cell, and belongs to the thread that made it, since no load is needed to find it. The
   * others sit at the seat that their thread's id selects. A thread whose seat a live thread has,
   * or that is virtual, is a guest, and adds atomically to one of the shared Cells.
   *
   * Invariants:
   *  - sum = all shared cells + all owned totals - watermark.
   *  - An owned total has one writer, and is never reset: a store of zero could fall between the
   *    owner's load and store. A reset swaps the shared cells for zero, and raises the watermark to
   *    the owned total that it saw.
   *  - A dead thread's cell is replaced by one that starts at its total, so either may be read.
   *  - The watermark is read before the owned totals, so they are at least as recent as it is.
   *
   * Not invariant: that the first cell's owner is alive, or that it ever had one.
   */

  private static final VarHandle SEATS = VarHandles.field(MethodHandles.lookup(), "seats");
  private static final VarHandle GUESTS = VarHandles.field(MethodHandles.lookup(), "guests");
  private static final VarHandle WATERMARK = VarHandles.field(MethodHandles.lookup(), "watermark");

  private volatile @Nullable OwnedCell @Nullable [] seats;
  private volatile Cell @Nullable [] guests;
  private volatile @Nullable Watermark watermark;

  /** A fresh object each time: with negative adds a bare total could recur, and fool the CAS. */
  private record Watermark(long ownedTotal) {}

  static {
    Backoff.initialise();
  }

  Stripes() {
    super(mayOwn() ? Thread.currentThread() : null, 0);
  }

  /** Returns false, and adds nothing, if the caller has no cell and there are no shared ones. */
  boolean tryAdd(long delta) {
    if (isMine()) {
      add(delta);
      return true;
    }
    OwnedCell seated = seated();
    if (seated != null && seated.isMine()) {
      seated.add(delta);
      return true;
    }
    return tryAddAsGuest(delta);
  }

  @Nullable OwnedCell seated() {
    return Seats.mine(seats);
  }

  private boolean tryAddAsGuest(long delta) {
    Cell[] cells = guests;
    if (cells == null) {
      return false;
    }
    Cell cell = Cells.current(cells);
    boolean isClaimDue = mayOwn() && cell.isClaimDue();
    boolean collided = cell.addAndCollide(delta);
    if (collided || isClaimDue) {
      adapt(cells, collided);
    }
    return true;
  }

  /** The add has been made, so it must not throw, and it can do without more cells. */
  private void adapt(Cell[] cells, boolean collided) {
    try {
      if (collided) {
        onCollision(cells);
      } else {
        claimSeat();
      }
    } catch (OutOfMemoryError ignored) {
      // A later add tries again.
    }
  }

  void onCollision(Cell @Nullable [] seen) {
    Cells.relieve(GUESTS, this, seen, Cell[]::new, () -> new Cell(0));
  }

  /** Gives the calling thread a cell of its own, unless a live thread has its seat. */
  @SuppressWarnings("NullAway") // the seats are never unset
  void claimSeat() {
    if (seats == null) {
      SEATS.compareAndSet(this, (OwnedCell[]) null, new OwnedCell[Seats.COUNT]);
    }
    Seats.claim(seats, this);
  }

  Cell @Nullable [] guests() {
    return guests;
  }

  long sum() {
    long sum = -level(watermark);
    sum += ownedTotal();
    Cell[] cells = guests;
    if (cells != null) {
      for (Cell cell : cells) {
        sum += cell.get();
      }
    }
    return sum;
  }

  /** The owned part comes first, since it allocates, and nothing has been taken until it has. */
  long drain() {
    long drained = drainOwned();
    Cell[] cells = guests;
    if (cells != null) {
      for (Cell cell : cells) {
        drained += cell.getAndSet(0);
      }
    }
    return drained;
  }

  private long drainOwned() {
    for (int losses = 1; ; Backoff.lostUncounted(losses++)) {
      Watermark previous = watermark;
      long total = ownedTotal();
      long drained = total - level(previous);
      if (drained == 0 || WATERMARK.compareAndSet(this, previous, new Watermark(total))) {
        return drained;
      }
    }
  }

  private long ownedTotal() {
    long total = total();
    @Nullable OwnedCell[] all = seats;
    for (int seat = 0; all != null && seat < all.length; seat++) {
      OwnedCell cell = Seats.cellAt(all, seat);
      total += cell == null ? 0 : cell.total();
    }
    Barriers.acquire(); // pairs with each owner's release: who counts an add sees what led to it
    return total;
  }

  private static long level(@Nullable Watermark mark) {
    return mark == null ? 0 : mark.ownedTotal();
  }
}
