package dev.fenceline.queue;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A queue whose walks can remove. */
abstract class RemovableQueue<E> extends WalkedQueue<E> {
  /** Removes the first element equal to {@code sought}, and returns whether there was one. */
  @Override
  @CanIgnoreReturnValue
  public boolean remove(@Nullable Object sought) {
    Walk<E> walk = search();
    while (sought != null && walk.advanceTo(sought)) {
      if (walk.remove()) {
        return true;
      }
    }
    return false;
  }

  /** Removes the elements that match, and returns whether this call removed any. */
  @Override
  @CanIgnoreReturnValue
  public boolean removeIf(Predicate<? super E> filter) {
    Objects.requireNonNull(filter, "filter");
    boolean changed = false;
    Walk<E> walk = walk();
    for (E element = walk.advance(); element != null; element = walk.advance()) {
      changed |= filter.test(element) && walk.remove();
    }
    return changed;
  }

  @Override
  @CanIgnoreReturnValue
  public boolean removeAll(Collection<?> unwanted) {
    return removeIf(unwanted::contains);
  }

  @Override
  @CanIgnoreReturnValue
  public boolean retainAll(Collection<?> wanted) {
    return removeIf(Predicate.not(wanted::contains));
  }
}
