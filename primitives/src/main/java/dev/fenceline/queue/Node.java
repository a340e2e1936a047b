package dev.fenceline.queue;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A link in a {@link Chain}. A node is born <i>live</i>, and one CAS on its item makes it
 * <i>polled</i> (null) or <i>removed</i> (the node itself) for good.
 *
 * <p>Items and links are read as volatile, because they decide answers such as "empty". With only
 * an acquire, such a read could overtake the caller's write to a flag, and a consumer would park
 * beside an element.
 */
class Node<E> {
  private static final VarHandle ITEM = VarHandles.field(MethodHandles.lookup(), "item");
  private static final VarHandle NEXT = VarHandles.field(MethodHandles.lookup(), "next");

  @SuppressWarnings("UnusedVariable") // read through ITEM
  private @Nullable Object item;

  @SuppressWarnings("UnusedVariable") // read through NEXT
  private @Nullable Node<E> next;

  /**
   * Roughly how far this node lies beyond the anchor. Its poller writes it before making the node
   * the head. It fits in what would be alignment padding.
   */
  int lag;

  Node(@Nullable E item) {
    this.item = item; // plain: nobody else can reach the node until the linking CAS publishes it
  }

  /** Returns the element, or null if the node is not live. */
  @SuppressWarnings("unchecked")
  final @Nullable E element() {
    Object seen = ITEM.getVolatile(this);
    return seen == this ? null : (E) seen;
  }

  final boolean isRemoved() {
    return ITEM.getVolatile(this) == this;
  }

  final boolean tryPoll(E element) {
    return ITEM.compareAndSet(this, element, (Object) null);
  }

  final boolean tryRemove(E element) {
    return ITEM.compareAndSet(this, element, (Object) this);
  }

  /** Returns the raw link, which only {@link Chain} knows how to follow. */
  @SuppressWarnings("unchecked")
  final @Nullable Node<E> next() {
    return (Node<E>) NEXT.getVolatile(this);
  }

  final boolean compareAndSetNext(@Nullable Node<E> expected, Node<E> successor) {
    return NEXT.compareAndSet(this, expected, successor);
  }

  /** Links a node that no other thread can reach yet. */
  final void initNext(Node<E> successor) {
    next = successor;
  }

  /** Drops the forward link of a node that has left the chain, leaving directions in its place. */
  final void redirect(Node<E> directions) {
    Barriers.release(); // pairs with next(): who finds the directions sees the chain without us
    NEXT.setOpaque(this, directions);
  }

  /** Stands in a removed node's link so that no CAS can change it while it is being unlinked. */
  static final class Frozen<E> extends Node<E> {
    final Node<E> successor;

    Frozen(Node<E> successor) {
      super(null);
      this.successor = successor;
    }
  }

  /** Stands in an unlinked node's link, and names the node that it was unlinked from. */
  static final class Backlink<E> extends Node<E> {
    final Node<E> predecessor;

    Backlink(Node<E> predecessor) {
      super(null);
      this.predecessor = predecessor;
    }
  }
}
