package dev.fenceline.queue;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.AbstractQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What every queue here does by a {@link Walk}. No public method is final, so that the compiler
 * gives each public subclass its own, which reflection can call.
 */
abstract class WalkedQueue<E> extends AbstractQueue<E> {
  abstract Walk<E> walk();

  /** Returns a walk that, where it can, ends only at an instant when nothing is ahead of it. */
  Walk<E> search() {
    return walk();
  }

  static <E> E checkElement(E element) {
    return Objects.requireNonNull(element, "a queue cannot hold null");
  }

  @Override
  public boolean contains(@Nullable Object sought) {
    return sought != null && search().advanceTo(sought);
  }

  /** Returns a weakly consistent, late-binding spliterator: ordered, non-null and concurrent. */
  @Override
  public Spliterator<E> spliterator() {
    return new WalkSpliterator<>(this::walk);
  }

  /** Hands over each element that is still there when its turn comes. */
  @Override
  public void forEach(Consumer<? super E> action) {
    walk().forEach(action);
  }

  @Override
  public String toString() {
    return walk().print(this);
  }

  @Override
  public Object[] toArray() {
    return toList().toArray();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return toList().toArray(array);
  }

  /** One pass, where the inherited {@code toArray} would count first. */
  private List<E> toList() {
    List<E> elements = new ArrayList<>();
    walk().forEach(elements::add);
    return elements;
  }

  /** Writes the elements from head to tail, then null. */
  final void writeElements(ObjectOutputStream out) throws IOException {
    Walk<E> walk = walk();
    for (E element = walk.advance(); element != null; element = walk.advance()) {
      out.writeObject(element);
    }
    out.writeObject(null);
  }
}
