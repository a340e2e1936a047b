package dev.fenceline.queue;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Reads one element ahead, so that what {@code hasNext} promised cannot be polled away. */
final class ChainIterator<E> implements Iterator<E> {
  private final Cursor<E> ahead;
  private final Cursor<E> lastReturned;
  private @Nullable E upcoming;
  private boolean canRemove;

  ChainIterator(Chain<E> chain) {
    ahead = new Cursor<>(chain);
    lastReturned = new Cursor<>(chain);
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
    }
    lastReturned.moveTo(ahead);
    canRemove = true;
    upcoming = ahead.advance();
    return element;
  }

  @Override
  public void remove() {
    if (!canRemove) {
      throw new IllegalStateException("remove() must follow a next()");
    }
    canRemove = false;
    lastReturned.remove();
  }
}
