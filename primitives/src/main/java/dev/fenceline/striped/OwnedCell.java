package dev.fenceline.striped;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One padded word that one thread adds to, with a load and a store.
 *
 * <p>The cell is itself a weak reference to that thread. An id would be no quicker to compare, and
 * a subclass can forge it. A strong reference would keep a dead thread, and its context class
 * loader. A cell is never taken from a live thread, which may be between its load and its store.
 */
class OwnedCell extends OwnedLayout.After {
  private static final VarHandle TOTAL =
      VarHandles.field(MethodHandles.lookup(), OwnedLayout.Total.class, "total");

  private static final MethodHandle IS_VIRTUAL = findIsVirtual();

  OwnedCell(@Nullable Thread owner, long initialTotal) {
    super(owner);
    total = initialTotal; // plain: the CAS that installs the cell publishes it
  }

  /** Virtual threads own nothing: a few parked ones out of millions would hold every cell. */
  static boolean mayOwn() {
    try {
      return !(boolean) IS_VIRTUAL.invokeExact(Thread.currentThread());
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("Thread.isVirtual declares no checked exception", e);
    }
  }

  final boolean isMine() {
    return refersTo(Thread.currentThread());
  }

  /** Whether the owner has died. If so, its adds are all visible. */
  final boolean isAbandoned() {
    Thread owner = get();
    return owner == null || !owner.isAlive();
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

  private static MethodHandle findIsVirtual() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Thread.class, "isVirtual", MethodType.methodType(boolean.class));
    } catch (ReflectiveOperationException beforeJava19) {
      return MethodHandles.dropArguments(
          MethodHandles.constant(boolean.class, false), 0, Thread.class);
    }
  }
}
