package dev.fenceline.striped;

import dev.fenceline.core.VarHandles;
import dev.fenceline.striped.common.Cells;
import dev.fenceline.striped.common.Seats;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link StripedDoubleAdder} grows once it is busy. Threads find their cells as in {@link
 * Stripes}, and this is likewise the first. A shared cell holds the bits of a double.
 */
final class DoubleStripes extends LoggedCell {
  private static final VarHandle SEATS = VarHandles.field(MethodHandles.lookup(), "seats");
  private static final VarHandle GUESTS = VarHandles.field(MethodHandles.lookup(), "guests");

  private volatile @Nullable LoggedCell @Nullable [] seats;
  private volatile Cell @Nullable [] guests;

  /** Whether this cell has taken over from the adder's base. Only the thread that made it asks. */
  boolean hasBase;

  DoubleStripes() {
    super(mayOwn() ? Thread.currentThread() : null);
  }

  /** Returns false, and adds nothing, if the caller can use no cell. */
  boolean tryAdd(double x) {
    LoggedCell own = isMine() && hasBase ? this : seated();
    if (own == null) {
      return tryAddAsGuest(x);
    }
    own.log(x);
    return true;
  }

  private @Nullable LoggedCell seated() {
    LoggedCell seated = Seats.mine(seats);
    return seated != null && seated.isMine() ? seated : null;
  }

  private boolean tryAddAsGuest(double x) {
    Cell[] cells = guests;
    if (cells == null) {
      return false;
    }
    Cell cell = Cells.current(cells);
    boolean isClaimDue = mayOwn() && cell.isClaimDue();
    boolean collided = false;
    for (long bits = cell.get(); !cell.compareAndSet(bits, plus(bits, x)); bits = cell.get()) {
      collided = true;
    }
    try {
      if (collided) {
        onCollision(cells);
      } else if (isClaimDue) {
        claimSeat();
      }
    } catch (OutOfMemoryError ignored) {
      // The add has been made, and a later one tries again.
    }
    return true;
  }

  static long plus(long bits, double x) {
    return Double.doubleToRawLongBits(Double.longBitsToDouble(bits) + x);
  }

  void onCollision(Cell @Nullable [] seen) {
    Cells.relieve(GUESTS, this, seen, Cell[]::new, () -> new Cell(0));
  }

  @SuppressWarnings("NullAway") // the seats are never unset
  void claimSeat() {
    if (seats == null) {
      SEATS.compareAndSet(this, (LoggedCell[]) null, new LoggedCell[Seats.COUNT]);
    }
    Seats.claim(seats, this);
  }

  /** Returns the sum of all cells but this one, and takes it out if it {@code drains}. */
  double others(boolean drains) {
    double sum = 0;
    @Nullable LoggedCell[] all = seats;
    for (int seat = 0; all != null && seat < all.length; seat++) {
      LoggedCell cell = Seats.cellAt(all, seat);
      sum += cell == null ? 0 : cell.read(drains);
    }
    Cell[] cells = guests;
    for (int i = 0; cells != null && i < cells.length; i++) {
      sum += Double.longBitsToDouble(drains ? cells[i].getAndSet(0) : cells[i].get());
    }
    return sum;
  }
}
