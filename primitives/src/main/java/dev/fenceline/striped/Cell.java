package dev.fenceline.striped;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import dev.fenceline.core.internal.PaddedWords;
import dev.fenceline.core.internal.Words;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * One padded stripe: a <i>shared</i> word that any thread updates atomically, and an <i>owned</i>
 * word that only the cell's owner writes. The owner field lies outside the padding, so asking who
 * owns a cell does not take its line from the owner.
 */
final class Cell extends PaddedWords {
  private static final VarHandle OWNER = VarHandles.field(MethodHandles.lookup(), "owner");
  private static final VarHandle SHARED = word("first");
  private static final VarHandle OWNED = word("second");
  private static final VarHandle GUEST_ADDS = word("third");

  private static final VarHandle SALT = MethodHandles.arrayElementVarHandle(int[].class);
  private static final int SALT_BITS = 3;
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  /** Where the threads whose home this is have gone. See {@link Cells}. */
  private final int[] salts = new int[1 << SALT_BITS];

  @SuppressWarnings("UnusedVariable") // accessed through OWNER
  private @Nullable WeakReference<Thread> owner;

  Cell(long initialShared) {
    SHARED.set(this, initialShared); // plain: the CAS that installs the table publishes it
  }

  private static VarHandle word(String name) {
    return VarHandles.field(MethodHandles.lookup(), Words.class, name);
  }

  int salt(int threadId) {
    return (int) SALT.getOpaque(salts, saltIndex(threadId));
  }

  void setSalt(int threadId, int salt) {
    SALT.setOpaque(salts, saltIndex(threadId), salt);
  }

  /** Ids with one home agree in their low bits, so mix before choosing. */
  private static int saltIndex(int threadId) {
    return (threadId * GOLDEN_RATIO) >>> (Integer.SIZE - SALT_BITS);
  }

  long shared() {
    return (long) SHARED.getVolatile(this);
  }

  boolean compareAndSetShared(long expected, long next) {
    return SHARED.compareAndSet(this, expected, next);
  }

  long getAndSetShared(long next) {
    return (long) SHARED.getAndSet(this, next);
  }

  /** Returns the owned word, unordered. */
  long owned() {
    return (long) OWNED.getOpaque(this);
  }

  /** Only the owner may call this. */
  void addAsOwner(long delta) {
    long next = (long) OWNED.get(this) + delta; // plain: nobody else writes it
    Barriers.release(); // pairs with the acquire in StripedAdder.ownedTotal()
    OWNED.setOpaque(this, next);
  }

  /** Adds atomically, and returns whether another thread wrote to this cell meanwhile. */
  boolean addAsGuest(long delta) {
    long ownedBefore = (long) OWNED.getOpaque(this);
    long sharedBefore = (long) SHARED.getOpaque(this);
    return (long) SHARED.getAndAdd(this, delta) != sharedBefore
        || (long) OWNED.getOpaque(this) != ownedBefore;
  }

  /** Counts a guest's add. Racing counts may be lost, which only delays a claim. */
  boolean isClaimDue() {
    long adds = (long) GUEST_ADDS.getOpaque(this) + 1;
    GUEST_ADDS.setOpaque(this, adds);
    return adds % Owners.CLAIM_INTERVAL == 0;
  }

  boolean isMine() {
    return Owners.isMine(owner());
  }

  boolean tryClaim() {
    return Owners.tryClaim(OWNER, this);
  }

  /** Only the owner may call this. */
  void vacate() {
    Barriers.release(); // pairs with the next claim: its owner carries on from our last add
    OWNER.setOpaque(this, (WeakReference<Thread>) null);
  }

  @SuppressWarnings("unchecked")
  private @Nullable WeakReference<Thread> owner() {
    return (WeakReference<Thread>) OWNER.getOpaque(this);
  }
}
