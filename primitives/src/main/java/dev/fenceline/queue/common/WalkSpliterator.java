package dev.fenceline.queue.common;

import java.util.Objects;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Binds at first use, and splits by copying out batches, as a queue of unknown length must. */
public final class WalkSpliterator<E> extends Spliterators.AbstractSpliterator<E> {
  private final Supplier<Walk<E>> start;
  private @Nullable Walk<E> walk;
  private boolean exhausted;

  public WalkSpliterator(Supplier<Walk<E>> start) {
    super(Long.MAX_VALUE, ORDERED | NONNULL | CONCURRENT);
    this.start = start;
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    Objects.requireNonNull(action, "action");
    if (walk == null) {
      walk = start.get();
    }
    E element = exhausted ? null : walk.advance();
    if (element == null) {
      exhausted = true;
      return false;
    }
    action.accept(element);
    return true;
  }
}
