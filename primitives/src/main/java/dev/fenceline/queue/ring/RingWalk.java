package dev.fenceline.queue.ring;

import dev.fenceline.queue.common.CountedWalk;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks a {@link Ring}, and waits for nobody. A slot that the head has passed may hold an element
 * from a later lap, so what it reads counts only after a look at the head.
 *
 * @param <E> the type of the elements
 */
public final class RingWalk<E> extends CountedWalk<E> {
  private final Ring<E> ring;
  private long position;
  private long end;

  /** Whether the head had passed our position at the last {@link #measure}. */
  private boolean wasOvertaken;

  public RingWalk(Ring<E> ring) {
    this.ring = ring;
    position = ring.head();
  }

  /** Returns how many elements a ring held at some instant of the call. */
  public static int size(Ring<?> ring) {
    return ring.count(null);
  }

  void span(long head, long end) {
    wasOvertaken = skipTo(head);
    this.end = end;
  }

  private boolean skipTo(long head) {
    boolean isBehind = head - position > 0;
    position = isBehind ? head : position;
    return isBehind;
  }

  @Override
  protected long measure() {
    return ring.count(this);
  }

  @Override
  protected @Nullable E next() {
    while (end - position > 0) {
      E element = ring.elementAt(position);
      if (!skipTo(ring.head())) {
        position++;
        if (element != null) {
          return element;
        }
        skipInTransit();
      }
    }
    return null;
  }

  /** With one look at the head for all, since a miss for each would never outrun a consumer. */
  @Override
  protected boolean copyTo(List<@Nullable E> run) {
    if (wasOvertaken) {
      run.clear();
    }
    int unsettled = run.indexOf(null);
    if (unsettled >= 0) { // it may have been stored since
      position -= run.size() - unsettled;
      run.subList(unsettled, run.size()).clear();
    }
    long from = position;
    int before = run.size();
    for (; end - position > 0; position++) {
      run.add(ring.elementAt(position));
    }
    long passed = Math.min(ring.head() - from, position - from);
    if (passed > 0) {
      run.subList(0, before + (int) passed).clear();
    }
    return passed <= 0 && !wasOvertaken;
  }
}
