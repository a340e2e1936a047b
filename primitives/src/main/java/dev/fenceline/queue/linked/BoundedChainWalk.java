package dev.fenceline.queue.linked;

import org.jspecify.annotations.Nullable;

/**
 * A walk that ends at the node which was last when it began. If that node leaves, the walk could
 * pass its place unawares. It then counts what is ahead, and ends after so many.
 *
 * @param <E> the type of the elements
 */
public final class BoundedChainWalk<E> extends ChainWalk<E> {
  private static final long UNCOUNTED = -1;

  private final Node<E> bound;
  private long left = UNCOUNTED;

  /** By the serials, which also count what was removed earlier, and so err on the safe side. */
  private int unmet;

  public BoundedChainWalk(Chain<E> chain) {
    super(chain);
    int start = chain.beforeFirst().serial;
    bound = chain.last();
    unmet = bound.serial - start;
  }

  @Override
  public @Nullable E advance() {
    if (left == UNCOUNTED && node != bound && bound.element() == null && bound.next() != null) {
      left = new ChainWalk<>(chain, node).count();
    }
    if (left == 0) {
      return null;
    } else if (left > 0) {
      left--;
      return advanceUpTo(null);
    }
    E element = advanceUpTo(bound);
    unmet -= element == null ? 0 : 1;
    return element;
  }

  @Override
  protected boolean hasMissed() {
    return unmet != 0 || left != UNCOUNTED;
  }
}
