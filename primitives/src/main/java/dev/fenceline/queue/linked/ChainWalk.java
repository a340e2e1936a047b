package dev.fenceline.queue.linked;

import dev.fenceline.queue.common.Walk;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An open walk along a {@link Chain}. It writes nothing unless it is asked to remove.
 *
 * @param <E> the type of the elements
 */
public class ChainWalk<E> extends Walk<E> {
  final Chain<E> chain;

  /** The last node before {@code node} that was not sealed when we left it. */
  private Node<E> predecessor;

  Node<E> node;

  public ChainWalk(Chain<E> chain) {
    this(chain, chain.head());
  }

  ChainWalk(Chain<E> chain, Node<E> start) {
    this.chain = chain;
    this.node = start;
    this.predecessor = start;
  }

  @Override
  public @Nullable E advance() {
    return advanceUpTo(null);
  }

  /** Returns null also once it stands at {@code bound}. */
  final @Nullable E advanceUpTo(@Nullable Node<E> bound) {
    for (Node<E> next; node != bound && (next = chain.successor(node)) != null; ) {
      if (!(node instanceof Node.Seal || next instanceof Node.Seal)) {
        predecessor = node;
      }
      node = next;
      E element = next.element();
      if (element != null) {
        return element;
      }
    }
    return null;
  }

  /** Goes to the end, and returns how many elements it met. */
  public final long count() {
    long count = 0;
    while (advanceUpTo(null) != null) {
      count++;
    }
    return count;
  }

  @Override
  protected boolean hasMissed() {
    return false;
  }

  /** A list has no count to go by, so this may also have elements that left before that instant. */
  @Override
  public final List<E> rest() {
    List<E> elements = new ArrayList<>();
    for (E element = advanceUpTo(null); element != null; element = advanceUpTo(null)) {
      elements.add(element);
    }
    return elements;
  }

  @Override
  public final boolean remove() {
    if (!node.tryRemove()) {
      return false;
    }
    predecessor = chain.unlinkAfter(predecessor);
    return true;
  }

  @Override
  protected final void moveTo(Walk<E> other) {
    predecessor = ((ChainWalk<E>) other).predecessor;
    node = ((ChainWalk<E>) other).node;
  }
}
