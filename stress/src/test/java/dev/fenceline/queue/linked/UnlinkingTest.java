package dev.fenceline.queue.linked;

import static dev.fenceline.sim.Simulator.inParallel;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fenceline.sim.Simulated;

/** Neighbours that are removed at once both leave the list, whichever thread unlinks them. */
class UnlinkingTest {
  private final Chain<Integer> chain = new Chain<>();

  /** Returns a walk that stands at a new last element. */
  private ChainWalk<Integer> append(int element) {
    chain.append(element);
    ChainWalk<Integer> walk = new ChainWalk<>(chain);
    walk.advanceTo(element);
    return walk;
  }

  private int nodesAfterTheHead() {
    int count = 0;
    for (Node<Integer> node = chain.head().next(); node != null; node = node.next()) {
      count++;
    }
    return count;
  }

  @Simulated
  void twoNeighboursBothLeave() {
    append(1);
    ChainWalk<Integer> second = append(2);
    ChainWalk<Integer> third = append(3);
    append(4);
    inParallel(second::remove, third::remove);
    assertEquals(2, nodesAfterTheHead());
  }

  @Simulated
  void aRemovedLastNodeIsAllThatStays() {
    ChainWalk<Integer> first = append(1);
    ChainWalk<Integer> last = append(2);
    inParallel(first::remove, last::remove);
    assertEquals(2, nodesAfterTheHead(), "the last node and its seal");
  }
}
