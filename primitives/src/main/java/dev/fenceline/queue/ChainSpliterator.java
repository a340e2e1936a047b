package dev.fenceline.queue;

import java.util.Objects;
import java.util.Spliterators;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Binds at first use, and splits by copying out batches, as a list of unknown length must. */
final class ChainSpliterator<E> extends Spliterators.AbstractSpliterator<E> {
  private final Chain<E> chain;
  private @Nullable Cursor<E> cursor;
  private boolean exhausted;

  ChainSpliterator(Chain<E> chain) {
    super(Long.MAX_VALUE, ORDERED | NONNULL | CONCURRENT);
    this.chain = chain;
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    Objects.requireNonNull(action, "action");
    if (cursor == null) {
      cursor = new Cursor<>(chain);
    }
    E element = exhausted ? null : cursor.advance();
    if (element == null) {
      exhausted = true;
      return false;
    }
    action.accept(element);
    return true;
  }
}
