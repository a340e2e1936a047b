package dev.fenceline.striped;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** One padded word that one thread adds to, with a load and a store. */
class OwnedCell extends OwnedLayout.After {
  private static final VarHandle TOTAL =
      VarHandles.field(MethodHandles.lookup(), OwnedLayout.Total.class, "total");

  OwnedCell(@Nullable Thread owner, long initialTotal) {
    super(owner);
    total = initialTotal; // plain: the CAS that installs the cell publishes it
  }

  @Override
  protected final OwnedCell heir() {
    return new OwnedCell(Thread.currentThread(), total());
  }

  @Override
  protected final OwnedCell fresh() {
    return new OwnedCell(Thread.currentThread(), 0);
  }

  /** Only the owner may call this. */
  final void add(long delta) {
    long next = total + delta; // plain: nobody else writes it
    Barriers.release(); // pairs with the acquire in Stripes.ownedTotal()
    TOTAL.setOpaque(this, next);
  }

  /** Returns the total, unordered. */
  final long total() {
    return (long) TOTAL.getOpaque(this);
  }
}
