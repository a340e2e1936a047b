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
 * A reference and a mark that change together; stands in for {@code AtomicMarkableReference}.
 *
 * <pre>{@code
 * if (victim.next.compareAndSet(successor, successor, false, true)) {
 *   // Deleted: nobody can link a node behind the victim any more.
 * }
 * }</pre>
 *
 * <p><b>Comparison is by identity</b>, never by {@code equals}; see {@link CasReference} on boxes.
 * No CAS here fails spuriously: false means that the reference or the mark really differed.
 *
 * <p><b>Ordering.</b> Reads are volatile reads; {@code set} and a successful CAS are volatile
 * writes, even if they store the values already there. A failed CAS is only a read.
 *
 * <p><b>Progress.</b> Lock-free.
 *
 * <p><b>Memory.</b> 16 bytes. Storing an unmarked reference allocates nothing; a marked one takes
 * 24 bytes more.
 *
 * @param <V> the type referred to; nullable if the reference may be null
 */
@ThreadSafe
public class MarkableReference<V extends @Nullable Object> {
  private static final VarHandle STATE = VarHandles.field(MethodHandles.lookup(), "state");

  /**
   * The bare reference, or a {@link Marked}. No caller can get one of those to store it bare. It is
   * declared a V so that a field-based serializer restores a bare reference with its type.
   */
  @SuppressWarnings("ThreadSafe") // the referent's safety is the caller's business
  private volatile @Nullable V state;

  private static final class Marked {
    final @Nullable Object reference;

    /** Makes Gson refuse. It writes no types, and would read this back as an unmarked map. */
    @SuppressWarnings("UnusedVariable")
    private final Class<?> refusedByGson = Marked.class;

    Marked(@Nullable Object reference) {
      this.reference = reference;
    }
  }

  static {
    Backoff.initialise();
  }

  /** Creates a reference with the given value and mark. */
  public MarkableReference(V initialRef, boolean initialMark) {
    STATE.set(this, encode(initialRef, initialMark));
    Barriers.storeStore(); // keeps the state ahead of the store that publishes this reference
  }

  private static @Nullable Object encode(@Nullable Object reference, boolean mark) {
    return mark ? new Marked(reference) : reference;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // only a V is ever stored
  private V referenceIn(@Nullable Object encoded) {
    return (V) (encoded instanceof Marked marked ? marked.reference : encoded);
  }

  /** Returns the reference and the mark as they stood at one instant, in a new object. */
  public Snapshot<V> snapshot() {
    Object seen = state;
    return new Snapshot<>(referenceIn(seen), seen instanceof Marked);
  }

  /** Returns the reference. */
  public V getReference() {
    return referenceIn(state);
  }

  /** Returns the mark. */
  public boolean isMarked() {
    return state instanceof Marked;
  }

  /** Returns the reference, and puts the mark that went with it in {@code markHolder[0]}. */
  public V get(boolean[] markHolder) {
    Object seen = state;
    markHolder[0] = seen instanceof Marked;
    return referenceIn(seen);
  }

  /** Sets both the reference and the mark. */
  @SuppressWarnings("unchecked") // see state
  public void set(V newReference, boolean newMark) {
    state = (V) encode(newReference, newMark);
  }

  /** Sets both halves if both are as expected, and returns whether it did. */
  @CheckReturnValue
  public boolean compareAndSet(
      V expectedReference, V newReference, boolean expectedMark, boolean newMark) {
    if (!expectedMark) {
      return STATE.compareAndSet(this, expectedReference, encode(newReference, newMark));
    }
    // The swap also fails if another wrapper of the same reference came in, which is no mismatch.
    while (state instanceof Marked seen && seen.reference == expectedReference) {
      if (STATE.compareAndSet(this, (Object) seen, encode(newReference, newMark))) {
        return true;
      }
    }
    return false;
  }

  /** Sets both halves if both are still as in {@code expected}, and returns whether it did. */
  @CheckReturnValue
  public boolean compareAndSet(Snapshot<V> expected, V newReference, boolean newMark) {
    return compareAndSet(expected.reference, newReference, expected.marked, newMark);
  }

  /** The same as {@link #compareAndSet(Object, Object, boolean, boolean)}. */
  @CheckReturnValue
  public boolean weakCompareAndSet(
      V expectedReference, V newReference, boolean expectedMark, boolean newMark) {
    return compareAndSet(expectedReference, newReference, expectedMark, newMark);
  }

  /** Sets the mark if the reference is as expected, and returns whether it did. */
  @CheckReturnValue
  public boolean attemptMark(V expectedReference, boolean newMark) {
    for (int losses = 1; ; Backoff.lostUncounted(losses++)) {
      Object seen = state;
      if (referenceIn(seen) != expectedReference) {
        return false;
      }
      if (STATE.compareAndSet(this, seen, encode(expectedReference, newMark))) {
        return true;
      }
    }
  }

  /**
   * A reference and its mark at one instant. Two are equal if they hold the same object and mark.
   *
   * @param <V> the type referred to
   */
  public static final class Snapshot<V extends @Nullable Object> {
    private final V reference;
    private final boolean marked;

    private Snapshot(V reference, boolean marked) {
      this.reference = reference;
      this.marked = marked;
    }

    /** Returns the reference. */
    public V reference() {
      return reference;
    }

    /** Returns the mark. */
    public boolean isMarked() {
      return marked;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Snapshot<?> that
          && reference == that.reference
          && marked == that.marked;
    }

    @Override
    public int hashCode() {
      return 31 * System.identityHashCode(reference) + Boolean.hashCode(marked);
    }

    @Override
    public String toString() {
      return reference + (marked ? " (marked)" : " (unmarked)");
    }
  }
}
