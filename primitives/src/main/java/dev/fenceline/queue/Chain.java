package dev.fenceline.queue;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.internal.Backoff;
import dev.fenceline.core.internal.Padding;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** The linked list under {@link MichaelScottQueue}. */
final class Chain<E> {
  /*
   * This is Michael and Scott's list (PODC 1996), with one CAS for each operation. An append takes
   * effect at the CAS that links its node, and a poll or removal at the CAS that takes the item.
   * The other two CASes of the original, which swing the head and the tail, are here plain stores,
   * made once in HINT_STRIDE operations: under G1, storing a new node into an old queue costs a full
   * fence, which is dearer than walking a few nodes.
   *
   * A plain store can be late, and move its pointer backwards. So head and tail are only hints, and
   * a third pointer, the anchor, holds the list. It moves by CAS, once in ANCHOR_STRIDE polls.
   *
   * Invariants:
   *  - Every live node can be reached from the anchor, and exactly one node has a null link.
   *  - The anchor and the head are polled nodes, and no live node precedes a polled one.
   *  - Only removed nodes are unlinked from the interior, and never the last node.
   *  - successor() leads from any node that was ever linked to every live node after it, in order,
   *    and to no live node before it.
   *
   * Not invariant: that head or tail is still in the list, that either only advances, or that tail
   * is at or after head.
   *
   * A node that has left must not keep the nodes after it alive, or one idle iterator, or one dead
   * node in the old generation, would retain all later traffic. An old anchor is linked to itself,
   * which means "go to the anchor", and cuts the dead prefix into short runs. An unlinked node gets
   * a Backlink, which means "go to whatever now follows my predecessor". That never leads to an
   * element twice, since nothing is inserted in the interior.
   *
   * Cutting a node loose is safe only if a racing unlink of its neighbour cannot put it back. So,
   * as in Harris's list (DISC 2001), its link is frozen first.
   */

  static final int HINT_STRIDE = 4;
  static final int ANCHOR_STRIDE = 32;

  private static final VarHandle END = MethodHandles.arrayElementVarHandle(Node[].class);

  private static final int HEAD = Padding.referenceIndex(0);
  private static final int ANCHOR = HEAD + 1;
  private static final int TAIL = Padding.referenceIndex(1);

  private final Node<?>[] ends = new Node<?>[Padding.referenceLength(2)];

  Chain() {
    Node<E> dummy = new Node<>(null);
    ends[HEAD] = dummy;
    ends[ANCHOR] = dummy;
    ends[TAIL] = dummy;
  }

  /** Appends, in one step, {@code count} nodes from {@code first} to {@code last}. */
  void append(Node<E> first, Node<E> last, int count) {
    for (int spins = Backoff.FIRST; ; spins = Backoff.pause(spins)) {
      Node<E> tail = end(TAIL);
      Node<E> node = tail;
      int hops = count;
      for (Node<E> next = successor(node); next != null; next = successor(node)) {
        node = next;
        if (++hops > HINT_STRIDE && end(TAIL) != tail) {
          tail = end(TAIL); // a walk could trail a busy producer for ever
          node = tail;
          hops = count;
        }
      }
      if (node.compareAndSetNext(null, first)) {
        if (hops >= HINT_STRIDE) {
          hint(TAIL, tail, last);
        }
        return;
      }
    }
  }

  /** Takes the first element, or returns null if there is none. */
  @Nullable E poll() {
    for (int spins = Backoff.FIRST; ; spins = Backoff.pause(spins)) {
      Node<E> head = head();
      Node<E> node = head;
      int hops = 0;
      E element;
      do {
        if (hops > HINT_STRIDE && head() != head) {
          head = head(); // a walk could trail a busy consumer for ever
          node = head;
          hops = 0;
        }
        node = successor(node);
        if (node == null) {
          return null;
        }
        hops++;
        element = node.element();
      } while (element == null);
      if (hops < HINT_STRIDE
          ? node.tryPoll(element)
          : tryPollAndAdvance(head, hops, node, element)) {
        return element;
      }
    }
  }

  private boolean tryPollAndAdvance(Node<E> head, int hops, Node<E> node, E element) {
    Node<E> anchor = end(ANCHOR); // read while the node is still live, so certain to precede it
    if (!node.tryPoll(element)) {
      return false;
    }
    int lag = head.lag + hops;
    node.lag = lag < ANCHOR_STRIDE ? lag : 0;
    hint(HEAD, head, node);
    if (lag >= ANCHOR_STRIDE && END.compareAndSet(ends, ANCHOR, anchor, node)) {
      anchor.redirect(anchor);
    }
    return true;
  }

  /** Returns the first element, or null if there is none. */
  @Nullable E peek() {
    for (Node<E> node = successor(head()); node != null; node = successor(node)) {
      E element = node.element();
      if (element != null) {
        return element;
      }
    }
    return null;
  }

  /** Returns a node that precedes every live one. */
  Node<E> head() {
    return end(HEAD);
  }

  /** Returns the next node to visit, live or not, or null if {@code node} is the last. */
  @Nullable Node<E> successor(Node<E> node) {
    Node<E> from = node;
    Node<E> next = from.next();
    while (next instanceof Node.Backlink<E> backlink) {
      from = backlink.predecessor;
      next = from.next();
    }
    if (next == from) {
      return end(ANCHOR);
    }
    return next instanceof Node.Frozen<E> frozen ? frozen.successor : next;
  }

  /**
   * Tries once to unlink a removed node. If it is the last, or its predecessor has changed, it
   * stays for the next traversal that passes it.
   */
  static <E> void unlink(Node<E> predecessor, Node<E> removed) {
    Node<E> next = removed.next();
    if (next == null || next instanceof Node.Backlink) {
      return;
    }
    Node<E> successor = next instanceof Node.Frozen<E> frozen ? frozen.successor : next;
    boolean isFrozen =
        successor != next || removed.compareAndSetNext(next, new Node.Frozen<>(next));
    if (isFrozen && predecessor.compareAndSetNext(removed, successor)) {
      removed.redirect(new Node.Backlink<>(predecessor));
    }
  }

  @SuppressWarnings("unchecked")
  private Node<E> end(int which) {
    Node<E> node = (Node<E>) END.getOpaque(ends, which);
    Barriers.acquire(); // pairs with the release in hint(), or with the anchor's CAS
    return node;
  }

  /** Moves a hint, unless it has moved since we read it: we may have slept, and be far behind. */
  private void hint(int which, Node<E> from, Node<E> to) {
    if ((Node<?>) END.getOpaque(ends, which) == from) {
      Barriers.release(); // pairs with end(): who starts from the node sees what was done to it
      END.setOpaque(ends, which, to);
    }
  }
}
