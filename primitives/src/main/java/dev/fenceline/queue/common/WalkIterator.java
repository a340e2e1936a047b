package dev.fenceline.queue.common;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Reads one element ahead, so that what {@code hasNext} promised cannot be polled away. */
public final class WalkIterator<E> implements Iterator<E> {
  private final Walk<E> ahead;
  private final @Nullable Walk<E> lastReturned;
  private @Nullable E upcoming;
  private boolean canRemove;

  /** It can remove if it has a second walk, to keep at the element that it returned last. */
  public WalkIterator(Walk<E> ahead, @Nullable Walk<E> lastReturned) {
    this.ahead = ahead;
    this.lastReturned = lastReturned;
    upcoming = ahead.advance();
  }

  @Override
  public boolean hasNext() {
    return upcoming != null;
  }

  @Override
  public E next() {
    E element = upcoming;
    if (element == null) {
      throw new NoSuchElementException();
    } else if (lastReturned != null) {
      lastReturned.moveTo(ahead);
    }
    canRemove = true;
    upcoming = ahead.advance();
    return element;
  }

  @Override
  public void remove() {
    if (lastReturned == null) {
      throw Checks.noInteriorRemoval();
    } else if (!canRemove) {
      throw new IllegalStateException("remove() must follow a next()");
    }
    lastReturned.remove();
    canRemove = false; // only now, so that a removal which found no memory can be tried again
  }
}
