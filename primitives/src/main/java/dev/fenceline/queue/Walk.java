package dev.fenceline.queue;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Collection;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's weakly consistent pass over a queue. Unlike an iterator it never reads ahead, so it
 * does not hand over an element that the caller's code removed while handling an earlier one.
 */
abstract class Walk<E> {
  /** Moves to the next element and returns it, or returns null at the end. */
  abstract @Nullable E advance();

  /** Removes the element that it met last, and returns false if another thread took it first. */
  @CanIgnoreReturnValue
  boolean remove() {
    throw BatchQueue.noInteriorRemoval();
  }

  /** Moves to where another walk of its kind stands, only to {@link #remove} there. */
  void moveTo(Walk<E> other) {}

  /** Moves to the next element that equals {@code sought}, and returns whether there is one. */
  final boolean advanceTo(Object sought) {
    for (E element = advance(); element != null; element = advance()) {
      if (sought.equals(element)) {
        return true;
      }
    }
    return false;
  }

  final void forEach(Consumer<? super E> action) {
    Objects.requireNonNull(action, "action");
    for (E element = advance(); element != null; element = advance()) {
      action.accept(element);
    }
  }

  /** Returns the elements as {@code AbstractCollection} prints them. */
  @SuppressWarnings("ReferenceEquality")
  final String print(Collection<E> queue) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    forEach(element -> text.add(element == queue ? "(this Collection)" : element.toString()));
    return text.toString();
  }
}
