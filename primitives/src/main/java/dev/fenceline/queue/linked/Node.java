package dev.fenceline.queue.linked;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A link in a {@link Chain}. A node is born <i>live</i>, and the CAS that nulls its item makes it
 * <i>polled</i> or <i>removed</i> for good. Only a removed node is ever sealed.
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
   * Counts appended elements, for the backoff and for walks. It fits in what would be alignment
   * padding.
   */
  int serial;

  Node(@Nullable E item) {
    this.item = item; // plain: nobody else can reach the node until the linking CAS publishes it
  }

  /** Returns the element, or null if the node is not live. */
  @SuppressWarnings("unchecked")
  final @Nullable E element() {
    return (E) ITEM.getVolatile(this);
  }

  final boolean tryTake(E element) {
    return ITEM.compareAndSet(this, element, (Object) null);
  }

  /** Takes the element and seals the node, or returns false if it is not live. */
  final boolean tryRemove() {
    E element = element();
    if (element == null) {
      return false;
    }
    Seal<E> seal = new Seal<>(); // first, so that a full heap costs no element
    if (!tryTake(element)) {
      return false;
    }
    Node<E> successor;
    do {
      successor = next();
      seal.initNext(successor);
      seal.serial = serial;
    } while (!compareAndSetNext(successor, seal));
    return true;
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
  final void initNext(@Nullable Node<E> successor) {
    next = successor;
  }

  /** Links an old head to itself. */
  final void retire() {
    Barriers.release(); // pairs with next(): who finds the loop finds the new head
    NEXT.setOpaque(this, this);
  }

  /**
   * A node without an element that follows a removed one, so that nobody can change that one's link
   * while it is being unlinked. Once both have left the chain, it holds the way back.
   */
  static final class Seal<E> extends Node<E> {
    /** The node that the two were unlinked from. Read only once {@link #isCut} is true. */
    @SuppressWarnings("NullAway.Init")
    Node<E> predecessor;

    Seal() {
      super(null);
    }

    boolean isCut() {
      return next() == this;
    }

    void cut(Node<E> unlinkedFrom) {
      predecessor = unlinkedFrom;
      // Volatile: we look at the next node's link after this, and its remover at ours after
      // sealing.
      NEXT.setVolatile(this, (Node<E>) this);
    }
  }
}
