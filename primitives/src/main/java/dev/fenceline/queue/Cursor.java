package dev.fenceline.queue;

import org.jspecify.annotations.Nullable;

/** One thread's walk along a {@link Chain}. It unlinks the removed nodes that it passes. */
final class Cursor<E> {
  private final Chain<E> chain;

  /** The last node before {@code node} that was not removed when we passed it. */
  private Node<E> predecessor;

  private Node<E> node;

  Cursor(Chain<E> chain) {
    this.chain = chain;
    this.node = chain.head();
    this.predecessor = node;
  }

  /** Moves to the next live node and returns its element, or returns null at the end. */
  @Nullable E advance() {
    for (Node<E> next = chain.successor(node); next != null; next = chain.successor(node)) {
      if (node.isRemoved()) {
        Chain.unlink(predecessor, node);
      } else {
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
  boolean remove() {
    E element = node.element();
    if (element == null || !node.tryRemove(element)) {
      return false;
    }
    Chain.unlink(predecessor, node);
    return true;
  }

  /** Moves to where {@code other} stands. */
  void moveTo(Cursor<E> other) {
    // The other may have passed our node before we removed it, and cannot unlink from it now.
    if (other.predecessor.isRemoved()) {
      other.predecessor = predecessor;
    }
    predecessor = other.predecessor;
    node = other.node;
  }
}
