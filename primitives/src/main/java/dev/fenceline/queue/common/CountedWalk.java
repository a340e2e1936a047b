package dev.fenceline.queue.common;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A bounded walk over a queue that knows its size, and so knows whether it has met everything.
 *
 * @param <E> the type of the elements
 */
public abstract class CountedWalk<E> extends Walk<E> {
  private long unmet;
  private boolean hasMetAny;

  /** Moves the bound to where the tail was at some instant, and returns the size at that one. */
  protected abstract long measure();

  /** Returns the next element before the bound, or null. */
  protected abstract @Nullable E next();

  /**
   * Adds the elements before the bound to a run that has no gap, with null for any that is in
   * transit. If the head overtakes it, it empties the run, goes on, and returns false.
   */
  protected abstract boolean copyTo(List<@Nullable E> run);

  /** Accounts for an element that a producer is still storing, or a consumer already taking. */
  protected final void skipInTransit() {
    unmet--;
  }

  /** If all have left before it meets one, it begins again: that does not show an empty queue. */
  @Override
  public final @Nullable E advance() {
    E element = hasMetAny ? next() : first();
    if (element != null) {
      hasMetAny = true;
      unmet--;
    }
    return element;
  }

  private @Nullable E first() {
    while (true) {
      unmet = measure();
      E element = next();
      if (element != null || !hasMissed()) {
        return element;
      }
    }
  }

  @Override
  protected final boolean hasMissed() {
    return unmet > 0;
  }

  /**
   * Consumers erase what they take, so the front must be copied before the instant that counts.
   * Each round therefore keeps the last one's copy, and adds only what has come since.
   */
  @Override
  @SuppressWarnings("NullAway") // the nulls are removed
  public List<E> rest() {
    List<@Nullable E> run = new ArrayList<>();
    for (boolean isWhole = true; ; ) {
      long size = measure();
      isWhole &= copyTo(run);
      if (isWhole || run.size() >= size) {
        run.subList(0, (int) Math.max(0, run.size() - size)).clear();
        run.removeIf(Objects::isNull);
        return run;
      }
    }
  }
}
