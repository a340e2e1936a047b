package dev.fenceline.queue;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Walks the positions that were occupied when it was created, skipping any that the head passes.
 */
final class RingIterator<E> implements Iterator<E> {
  private final Ring<E> ring;
  private final long end;
  private long position;
  private @Nullable E next;

  RingIterator(Ring<E> ring) {
    this.ring = ring;
    position = ring.head();
    end = ring.end(position);
    next = advance();
  }

  @Override
  public boolean hasNext() {
    return next != null;
  }

  @Override
  public E next() {
    E element = next;
    if (element == null) {
      throw new NoSuchElementException();
    }
    next = advance();
    return element;
  }

  @Override
  public void remove() {
    throw BoundedQueue.noInteriorRemoval();
  }

  private @Nullable E advance() {
    while (end - position > 0) {
      E element = ring.elementAt(position);
      long oldest = ring.head();
      if (oldest - position > 0) {
        position = oldest; // the slot may have held an element from a later lap
      } else {
        position++;
        if (element != null) {
          return element;
        }
      }
    }
    return null;
  }
}
