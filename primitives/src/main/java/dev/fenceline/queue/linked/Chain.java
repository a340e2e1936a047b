package dev.fenceline.queue.linked;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.core.Barriers;
import dev.fenceline.core.internal.Backoff;
import dev.fenceline.core.internal.Padding;
import dev.fenceline.queue.common.Checks;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The linked list under {@code MichaelScottQueue}.
 *
 * @param <E> the type of the elements
 */
public final class Chain<E> {
  /*
   * This is Michael and Scott's list (PODC 1996), with one CAS for each operation. An append takes
   * effect at the CAS that links its node, and a poll or removal at the CAS that takes the item.
   * The head and the tail move once in STRIDE operations: under G1, storing a new node into an old
   * queue costs a full fence, which is dearer than walking a few nodes.
   *
   * A remover seals its node, much as in Harris's list (DISC 2001), so that a racing unlink of a
   * neighbour cannot put it back. Then it unlinks every sealed node that follows its predecessor.
   * If that has been sealed too, the job falls to whoever unlinks it, or has been handed back by the
   * seal. So no walk has to tidy up, and clean-up allocates nothing.
   *
   * Invariants:
   *  - Every live node can be reached from the head, and exactly one node has a null link.
   *  - The head is a polled node, and no live node precedes a polled one.
   *  - Only sealed nodes are unlinked from the interior, and never the last.
   *  - While no removal is under way, no two sealed nodes are neighbours in the list. Polls leave
   *    about STRIDE nodes behind the head. So the list's length is bounded by the live elements.
   *  - successor() leads from any node that was ever linked to every live node after it, in order,
   *    and to no live node before it.
   *
   * Not invariant: that the tail is still in the list, only advances, or is at or after the head. It
   * is a hint, moved by plain stores that can be late. The next append or removal mends it.
   *
   * A node that has left must not keep the nodes after it alive, or one idle iterator, or one dead
   * node in the old generation, would retain all later traffic. So it is linked to itself. For an
   * old head that means "go to the head". For a seal it means "go to whatever now follows my
   * predecessor", which never leads to an element twice, since nothing is inserted in the interior.
   */

  public static final int STRIDE = 8;

  private static final VarHandle END = MethodHandles.arrayElementVarHandle(Node[].class);

  private static final int HEAD = Padding.referenceIndex(0);
  private static final int TAIL = Padding.referenceIndex(1);

  /** One for both ends, so that a thread which uses both takes one turn for the two. */
  private static final Backoff<Chain<?>> BACKOFF =
      new Backoff<>() {
        @Override
        protected long operations(Chain<?> chain, int word) {
          int polled = chain.end(HEAD).serial;
          int backlog = chain.end(TAIL).serial - polled;
          return polled + backlog / 2L;
        }
      };

  private final Node<?>[] ends = new Node<?>[Padding.referenceLength(2)];

  public Chain() {
    Node<E> dummy = new Node<>(null);
    ends[HEAD] = dummy;
    ends[TAIL] = dummy;
  }

  public void append(E element) {
    Node<E> node = new Node<>(element);
    append(node, node, 1);
  }

  /** Appends all the elements in one step, and returns whether there were any. */
  @CanIgnoreReturnValue
  public boolean appendAll(Iterable<? extends E> elements) {
    Iterator<? extends E> source = elements.iterator();
    if (!source.hasNext()) {
      return false;
    }
    Node<E> first = new Node<>(Checks.element(source.next()));
    Node<E> last = first;
    int count = 1;
    while (source.hasNext()) {
      Node<E> node = new Node<>(Checks.element(source.next()));
      last.initNext(node);
      last = node;
      count++;
    }
    append(first, last, count);
    return true;
  }

  private void append(Node<E> first, Node<E> last, int count) {
    Node<E> tail = end(TAIL);
    Node<E> node = tail;
    int hops = count;
    for (int losses = 1; ; ) {
      Node<E> next = node.next();
      if (next == null) {
        last.serial = node.serial + count;
        if (node.compareAndSetNext(null, first)) {
          break;
        }
        BACKOFF.lost(this, losses++);
      } else if ((next == node || hops > STRIDE) && end(TAIL) != tail) {
        tail = end(TAIL); // a walk could trail a busy producer for ever
        node = tail;
        hops = count;
      } else {
        node = next == node ? rejoin(node) : next;
        hops++;
      }
    }
    if (hops >= STRIDE) {
      moveTail(tail, last);
    }
  }

  /** Takes the first element, or returns null if there is none. */
  public @Nullable E poll() {
    Node<E> head = head();
    Node<E> node = head;
    int hops = 0;
    for (int losses = 1; ; ) {
      node = successor(node);
      if (node == null) {
        return null;
      }
      hops++;
      E element = node.element();
      if (element == null) {
        if (hops > STRIDE && head() != head) {
          head = head(); // a walk could trail a busy consumer for ever
          node = head;
          hops = 0;
        }
      } else if (node.tryTake(element)) {
        try {
          if (hops >= STRIDE) {
            moveHead(head, node);
          }
        } catch (StackOverflowError ignored) {
          // The element is ours, and must reach the caller. The next poll moves the head.
        }
        return element;
      } else {
        BACKOFF.lost(this, losses++);
      }
    }
  }

  /** Returns the first element, or null if there is none. */
  public @Nullable E peek() {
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

  /** Returns the node that the first live one followed at some instant of the call, or the last. */
  Node<E> beforeFirst() {
    Node<E> node = head();
    for (Node<E> next = successor(node);
        next != null && next.element() == null;
        next = successor(node)) {
      node = next;
    }
    return node;
  }

  /** Returns a node that was the last at some instant of the call. */
  Node<E> last() {
    Node<E> node = end(TAIL);
    for (Node<E> next = successor(node); next != null; next = successor(node)) {
      node = next;
    }
    return node;
  }

  /** Returns the next node to visit, live or not, or null if {@code node} is the last. */
  @Nullable Node<E> successor(Node<E> node) {
    Node<E> next = node.next();
    return next == node ? rejoin(node) : next;
  }

  /** Returns where to go from a node that is linked to itself. */
  @SuppressWarnings("NullAway") // a node that had a successor always has one
  private Node<E> rejoin(Node<E> left) {
    return left instanceof Node.Seal<E> seal ? successor(seal.predecessor) : head();
  }

  /**
   * Unlinks the sealed nodes that follow {@code start}, or follow where it was if it has been
   * unlinked itself. Returns the node that stands there now.
   */
  Node<E> unlinkAfter(Node<E> start) {
    Node<E> predecessor = start;
    while (true) {
      Node<E> node = predecessor.next();
      if (node instanceof Node.Seal<E> own && own.isCut()) {
        predecessor = own.predecessor;
      } else if (node == null || node instanceof Node.Seal || !tryUnlink(predecessor, node)) {
        mendTail();
        return predecessor;
      }
    }
  }

  /** Returns false if {@code node} is to stay. True means that the predecessor's link changed. */
  private static <E> boolean tryUnlink(Node<E> predecessor, Node<E> node) {
    if (!(node.next() instanceof Node.Seal<E> seal)) {
      return false;
    }
    Node<E> successor = seal.next();
    if (successor != null && successor != seal && predecessor.compareAndSetNext(node, successor)) {
      seal.cut(predecessor);
    }
    return successor != null;
  }

  /** A tail that has been unlinked would keep alive every removed node on its way back. */
  private void mendTail() {
    Node<E> tail = end(TAIL);
    Node<E> node = tail;
    while (node.next() instanceof Node.Seal<E> seal && seal.isCut()) {
      node = seal.predecessor;
    }
    if (node != tail) {
      moveTail(tail, node);
    }
  }

  @SuppressWarnings("unchecked")
  private Node<E> end(int which) {
    Node<E> node = (Node<E>) END.getOpaque(ends, which);
    Barriers.acquire(); // pairs with the release in moveTail(), or with the head's CAS
    return node;
  }

  private void moveHead(Node<E> from, Node<E> to) {
    if (END.compareAndSet(ends, HEAD, from, to)) {
      from.retire();
    }
  }

  /** Moves the tail, unless it has moved since we read it: we may have slept, and be far behind. */
  private void moveTail(Node<E> from, Node<E> to) {
    if ((Node<?>) END.getOpaque(ends, TAIL) == from) {
      Barriers.release(); // pairs with end(): who starts from the node sees what was done to it
      END.setOpaque(ends, TAIL, to);
    }
  }
}
