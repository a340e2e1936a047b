package dev.fenceline.queue;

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

  @Override
  boolean remove() {
    if (!node.tryRemove()) {
      return false;
    }
    predecessor = chain.unlinkAfter(predecessor);
    return true;
  }

  @Override
  void moveTo(Walk<E> other) {
    predecessor = ((ChainWalk<E>) other).predecessor;
    node = ((ChainWalk<E>) other).node;
  }
}
