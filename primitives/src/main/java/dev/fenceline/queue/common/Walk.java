package dev.fenceline.queue.common;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's weakly consistent pass over a queue. Unlike an iterator it never reads ahead, so it
 * does not hand over an element that the caller's code removed while handling an earlier one.
 *
 * <p>A <i>bounded</i> walk ends after the elements that were there when it began, and so however
 * busy the producers are. An <i>open</i> one goes on until nothing is ahead of it.
 *
 * @param <E> the type of the elements
 */
public abstract class Walk<E> {
  /** Moves to the next element and returns it, or returns null at the end. */
  public abstract @Nullable E advance();

  /** At its end, whether some element that was there when it began may have left unmet. */
  protected abstract boolean hasMissed();

  /**
   * Goes beyond any bound, and returns all that was ahead of it at some instant of the call. It
   * runs none of the caller's code, so it can outrun the producers.
   */
  public abstract List<E> rest();

  /** Removes the element that it met last, and returns false if another thread took it first. */
  @CanIgnoreReturnValue
  public boolean remove() {
    throw Checks.noInteriorRemoval();
  }

  /** Moves to where another walk of its kind stands, only to {@link #remove} there. */
  protected void moveTo(Walk<E> other) {}

  /** Moves to the next element that equals {@code sought}, and returns whether there is one. */
  public final boolean advanceTo(Object sought) {
    for (E element = advance(); element != null; element = advance()) {
      if (sought.equals(element)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the queue held such an element, at some instant of the walk. */
  public final boolean finds(@Nullable Object sought) {
    return sought != null && (advanceTo(sought) || findsLater(sought));
  }

  /**
   * Follows a search that failed. If it missed an element, an equal one may have come before that
   * left, so that the queue was never without.
   */
  public final boolean findsLater(Object sought) {
    return hasMissed() && rest().contains(sought);
  }

  public final void forEach(Consumer<? super E> action) {
    Objects.requireNonNull(action, "action");
    for (E element = advance(); element != null; element = advance()) {
      action.accept(element);
    }
  }

  /** Returns the elements as {@code AbstractCollection} prints them. */
  @SuppressWarnings("ReferenceEquality")
  public final String print(Collection<E> queue) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (E element : rest()) {
      text.add(element == queue ? "(this Collection)" : element.toString());
    }
    return text.toString();
  }

  /** Writes the elements from head to tail, then null. */
  public final void writeTo(ObjectOutputStream out) throws IOException {
    for (E element : rest()) {
      out.writeObject(element);
    }
    out.writeObject(null);
  }
}
