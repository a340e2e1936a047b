package dev.fenceline.atomic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** A pop of the stack a, b, c is held up while another thread pops a and b, and pushes a back. */
class AbaTest {
  private static final class Node {
    Node next;

    Node(Node next) {
      this.next = next;
    }
  }

  private final Node c = new Node(null);
  private final Node b = new Node(c);
  private final Node a = new Node(b);

  @Test
  void aBareCasPutsAPoppedNodeBackOnTheStack() {
    CasReference<Node> top = new CasReference<>(a);
    Node seen = top.get();
    Node below = seen.next;

    popTwoAndReuseTheFirst(next -> assertThat(top.compareAndSet(top.get(), next)).isTrue());

    assertThat(top.compareAndSet(seen, below)).isTrue();
    assertThat(top.get()).as("the node that the other thread now owns").isSameAs(b);
  }

  @Test
  void theStampMakesTheStalePopRetry() {
    StampedReference<Node> top = new StampedReference<>(a, 0);
    StampedReference.Snapshot<Node> seen = top.snapshot();
    Node below = seen.reference().next;

    popTwoAndReuseTheFirst(next -> assertThat(top.compareAndSet(top.snapshot(), next)).isTrue());

    assertThat(top.compareAndSet(seen, below)).isFalse();
    assertThat(top.compareAndSet(top.snapshot(), top.getReference().next)).isTrue();
    assertThat(top.getReference()).isSameAs(c);
  }

  private void popTwoAndReuseTheFirst(Consumer<Node> swingTop) {
    swingTop.accept(a.next);
    swingTop.accept(b.next);
    a.next = c;
    swingTop.accept(a);
  }
}
