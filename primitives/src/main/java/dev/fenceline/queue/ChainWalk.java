package dev.fenceline.queue;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import org.jspecify.annotations.Nullable;

/** A walk along a {@link Chain}. It writes nothing unless it is asked to remove. */
final class ChainWalk<E> extends Walk<E> {
  private final Chain<E> chain;

  /** The last node before {@code node} that was not sealed when we left it. */
  private Node<E> predecessor;

  private Node<E> node;

  ChainWalk(Chain<E> chain) {
    this.chain = chain;
    this.node = chain.head();
    this.predecessor = node;
  }

  @Override
  @Nullable E advance() {
    for (Node<E> next = chain.successor(node); next != null; next = chain.successor(node)) {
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

  /** Removes the element at this position, and returns false if another thread took it first. */
  @CanIgnoreReturnValue
  boolean remove() {
    if (!node.tryRemove()) {
      return false;
    }
    predecessor = chain.unlinkAfter(predecessor);
    return true;
  }

  /** Moves to where {@code other} stands. */
  void moveTo(ChainWalk<E> other) {
    predecessor = other.predecessor;
    node = other.node;
  }
}
