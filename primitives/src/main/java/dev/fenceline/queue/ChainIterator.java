package dev.fenceline.queue;

/** An iterator over a {@link Chain} that can remove. */
final class ChainIterator<E> extends WalkIterator<E, ChainWalk<E>> {
  private final ChainWalk<E> lastReturned;
  private boolean canRemove;

  ChainIterator(Chain<E> chain) {
    super(new ChainWalk<>(chain));
    lastReturned = new ChainWalk<>(chain);
  }

  @Override
  void beforeAdvance() {
    lastReturned.moveTo(ahead);
    canRemove = true;
  }

  @Override
  public void remove() {
    if (!canRemove) {
      throw new IllegalStateException("remove() must follow a next()");
    }
    lastReturned.remove();
    canRemove = false; // only now, so that a removal which found no memory can be tried again
  }
}
