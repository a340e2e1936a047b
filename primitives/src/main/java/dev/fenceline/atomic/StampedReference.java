package dev.fenceline.atomic;

import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import dev.fenceline.core.internal.Backoff;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A reference and an {@code int} stamp that change together; stands in for {@code
 * AtomicStampedReference}. A stamp that rises with each change defeats ABA: a CAS fails if the
 * reference went away and came back.
 *
 * <pre>{@code
 * StampedReference.Snapshot<Node> seen;
 * do {
 *   seen = top.snapshot();
 * } while (!top.compareAndSet(seen, seen.reference().next));
 * }</pre>
 *
 * <p><b>Comparison is by identity</b>, never by {@code equals}; see {@link CasReference} on boxes.
 * No CAS here fails spuriously: false means that the reference or the stamp really differed. Stamps
 * wrap, so a thread that sleeps through exactly 2<sup>32</sup> changes can still be fooled.
 *
 * <p><b>Ordering.</b> Reads are volatile reads; {@code set} and a successful CAS are volatile
 * writes, even if they store the values already there. A failed CAS is only a read.
 *
 * <p><b>Progress.</b> Lock-free. Under a stream of lost races a CAS pauses for some microseconds,
 * as long as the other threads then get much more done.
 *
 * <p><b>Memory.</b> 16 bytes and a 24-byte snapshot. Each write allocates a snapshot; reads do not.
 *
 * @param <V> the type referred to; nullable if the reference may be null
 */
@ThreadSafe
public class StampedReference<V extends @Nullable Object> {
  private static final VarHandle CURRENT = VarHandles.field(MethodHandles.lookup(), "current");

  private static final Backoff<StampedReference<?>> BACKOFF =
      new Backoff<>() {
        @Override
        protected long operations(StampedReference<?> pair, int word) {
          return pair.snapshot().swaps;
        }
      };

  @SuppressWarnings("ThreadSafe") // the referent's safety is the caller's business
  private volatile Snapshot<V> current;

  /** Creates a reference with the given value and stamp. */
  @SuppressWarnings("NullAway.Init") // set through its handle
  public StampedReference(V initialRef, int initialStamp) {
    CURRENT.set(this, new Snapshot<>(initialRef, initialStamp, 0));
    Barriers.storeStore(); // keeps the pair ahead of the store that publishes this reference
  }

  /** Returns the reference and the stamp as they stood at one instant. */
  public Snapshot<V> snapshot() {
    return current;
  }

  /** Returns the reference. */
  public V getReference() {
    return current.reference;
  }

  /** Returns the stamp. */
  public int getStamp() {
    return current.stamp;
  }

  /** Returns the reference, and puts the stamp that went with it in {@code stampHolder[0]}. */
  public V get(int[] stampHolder) {
    Snapshot<V> seen = current;
    stampHolder[0] = seen.stamp;
    return seen.reference;
  }

  /** Sets both the reference and the stamp. */
  public void set(V newReference, int newStamp) {
    current = new Snapshot<>(newReference, newStamp, 0);
  }

  /** Sets both halves if both are as expected, and returns whether it did. */
  @CheckReturnValue
  public boolean compareAndSet(
      V expectedReference, V newReference, int expectedStamp, int newStamp) {
    Snapshot<V> seen = current;
    if (!seen.holds(expectedReference, expectedStamp)) {
      return false;
    }
    Snapshot<V> next = new Snapshot<>(newReference, newStamp, seen.swaps + 1);
    // The swap also fails if another snapshot of the same values came in, which is no mismatch.
    for (int losses = 1; !CURRENT.compareAndSet(this, seen, next); losses++) {
      BACKOFF.lost(this, losses);
      seen = current;
      if (!seen.holds(expectedReference, expectedStamp)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Sets the reference and adds one to the stamp, if both are still as in {@code expected}, and
   * returns whether it did.
   */
  @CheckReturnValue
  public boolean compareAndSet(Snapshot<V> expected, V newReference) {
    return compareAndSet(expected.reference, newReference, expected.stamp, expected.stamp + 1);
  }

  /** The same as {@link #compareAndSet(Object, Object, int, int)}. */
  @CheckReturnValue
  public boolean weakCompareAndSet(
      V expectedReference, V newReference, int expectedStamp, int newStamp) {
    return compareAndSet(expectedReference, newReference, expectedStamp, newStamp);
  }

  /** Sets the stamp if the reference is as expected, and returns whether it did. */
  @CheckReturnValue
  public boolean attemptStamp(V expectedReference, int newStamp) {
    for (int losses = 1; ; BACKOFF.lost(this, losses++)) {
      Snapshot<V> seen = current;
      if (seen.reference != expectedReference) {
        return false;
      }
      Snapshot<V> next = new Snapshot<>(expectedReference, newStamp, seen.swaps + 1);
      if (CURRENT.compareAndSet(this, seen, next)) {
        return true;
      }
    }
  }

  /**
   * A reference and its stamp at one instant. Two are equal if they hold the same object and stamp.
   *
   * @param <V> the type referred to
   */
  public static final class Snapshot<V extends @Nullable Object> {
    private final V reference;
    private final int stamp;

    /**
     * Counts for the backoff, since stamps need not. It fits in what would be alignment padding.
     */
    private final transient int swaps;

    private Snapshot(V reference, int stamp, int swaps) {
      this.swaps = swaps;
      this.reference = reference;
      this.stamp = stamp;
    }

    /** Returns the reference. */
    public V reference() {
      return reference;
    }

    /** Returns the stamp. */
    public int stamp() {
      return stamp;
    }

    private boolean holds(@Nullable Object otherReference, int otherStamp) {
      return reference == otherReference && stamp == otherStamp;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Snapshot<?> that && holds(that.reference, that.stamp);
    }

    @Override
    public int hashCode() {
      return 31 * System.identityHashCode(reference) + stamp;
    }

    @Override
    public String toString() {
      return reference + " (stamp " + stamp + ")";
    }
  }
}
