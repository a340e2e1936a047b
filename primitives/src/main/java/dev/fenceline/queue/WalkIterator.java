package dev.fenceline.queue;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Reads one element ahead, so that what {@code hasNext} promised cannot be polled away. */
abstract class WalkIterator<E, W extends Walk<E>> implements Iterator<E> {
  final W ahead;
  private @Nullable E upcoming;

  WalkIterator(W walk) {
    ahead = walk;
    upcoming = walk.advance();
  }

  @Override
  public final boolean hasNext() {
    return upcoming != null;
  }

  @Override
  public final E next() {
    E element = upcoming;
    if (element == null) {
      throw new NoSuchElementException();
    }
    beforeAdvance();
    upcoming = ahead.advance();
    return element;
  }

  /** Runs while the walk still stands at the element that {@code next} is about to return. */
  void beforeAdvance() {}
}
