package dev.fenceline.queue;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.queue.common.Walk;
import dev.fenceline.queue.common.WalkSpliterator;
import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the stand-ins for the JDK's queues do by a {@link Walk}. No public method is final, so that
 * the compiler gives each public subclass its own, which reflection can call.
 */
abstract class RemovableQueue<E> extends AbstractQueue<E> {
  abstract Walk<E> boundedWalk();

  abstract Walk<E> openWalk();

  /** Returns the walk for {@code forEach} and the bulk removals. */
  abstract Walk<E> bulkWalk();

  @Override
  public boolean contains(@Nullable Object sought) {
    return boundedWalk().finds(sought);
  }

  /** Returns a weakly consistent, late-binding spliterator: ordered, non-null and concurrent. */
  @Override
  public Spliterator<E> spliterator() {
    return new WalkSpliterator<>(this::openWalk);
  }

  /** Hands over each element that is still there when its turn comes. */
  @Override
  public void forEach(Consumer<? super E> action) {
    bulkWalk().forEach(action);
  }

  @Override
  public String toString() {
    return boundedWalk().print(this);
  }

  @Override
  public Object[] toArray() {
    return boundedWalk().rest().toArray();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return boundedWalk().rest().toArray(array);
  }

  /** Removes the first element equal to {@code sought}, and returns whether there was one. */
  @Override
  @CanIgnoreReturnValue
  public boolean remove(@Nullable Object sought) {
    while (sought != null) { // each further lap has lost an equal element to another thread
      Walk<E> walk = boundedWalk();
      if (walk.advanceTo(sought)) {
        if (walk.remove()) {
          return true;
        }
      } else if (!walk.findsLater(sought)) {
        break;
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
    Walk<E> walk = bulkWalk();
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
