package dev.fenceline.queue;

import org.jspecify.annotations.Nullable;

/**
 * Walks the positions that were occupied when it was created, skipping any that the head passes.
 */
final class RingWalk<E> extends Walk<E> {
  private final Ring<E> ring;
  private final long end;
  private long position;

  RingWalk(Ring<E> ring) {
    this.ring = ring;
    position = ring.head();
    end = ring.end(position);
  }

  @Override
  @Nullable E advance() {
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
