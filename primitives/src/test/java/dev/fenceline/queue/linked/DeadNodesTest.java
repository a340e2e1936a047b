package dev.fenceline.queue.linked;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.Threads;
import dev.fenceline.queue.MichaelScottQueue;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;
import org.openjdk.jol.util.Multiset;

/**
 * However elements leave, the nodes that a linked queue can still reach are bounded by those that
 * stay. No operation can visit any others, so that bounds its time too.
 */
class DeadNodesTest {
  private final Queue<Integer> queue = new MichaelScottQueue<>();
  private final List<Iterator<Integer>> iterators = new ArrayList<>();
  private int offered;

  enum Step {
    OFFER,
    OFFER_MANY,
    POLL,
    REMOVE_ANY,
    REMOVE_LAST,
    REMOVE_BACKWARDS,
    SWEEP,
    SWEEP_WHILE_OTHERS_GO,
    NEW_ITERATOR,
    ADVANCE_AND_REMOVE,
    ITERATOR_TAKES_THE_REST
  }

  private static long nodesUnder(Object root) {
    Multiset<Class<?>> counts = GraphLayout.parseInstance(root).getClassCounts();
    return counts.count(Node.class) + counts.count(Node.Seal.class);
  }

  /** Each live or lately polled node may be followed by one removed node and its seal. */
  private void assertBounded() {
    assertThat(nodesUnder(queue)).isLessThanOrEqualTo(3L * (queue.size() + 2 * Chain.STRIDE));
  }

  private void offer(int count) {
    queue.addAll(IntStream.range(offered, offered + count).boxed().toList());
    offered += count;
  }

  @Property(seed = "13", tries = 150)
  void nodesAreBoundedByLiveElements(
      @ForAll @Size(min = 5, max = 25) List<Step> steps, @ForAll long seed) {
    DeadNodesTest fresh = new DeadNodesTest();
    Random random = new Random(seed);
    fresh.offer(200);
    for (Step step : steps) {
      fresh.take(step, random);
      fresh.assertBounded();
    }
  }

  private void take(Step step, Random random) {
    List<Integer> before = List.copyOf(queue);
    int keepOneIn = 1 + random.nextInt(300);
    switch (step) {
      case OFFER -> queue.add(offered++);
      case OFFER_MANY -> offer(200);
      case POLL -> IntStream.range(0, random.nextInt(100)).forEach(i -> queue.poll());
      case REMOVE_ANY -> queue.remove(random.nextInt(offered));
      case REMOVE_LAST -> {
        for (int i = 0; i < 100; i++) {
          queue.add(offered);
          queue.remove(offered++);
        }
      }
      case REMOVE_BACKWARDS -> {
        for (int i = before.size() - 1 - random.nextInt(3); i > 0; i--) {
          queue.remove(before.get(i));
        }
      }
      case SWEEP -> queue.removeIf(element -> element % keepOneIn != 0);
      case SWEEP_WHILE_OTHERS_GO ->
          queue.removeIf(
              element -> {
                switch (random.nextInt(20)) {
                  case 0 -> queue.poll();
                  case 1 -> queue.remove(before.get(0));
                  case 2, 3 -> queue.remove(element + random.nextInt(5) - 2);
                  default -> {}
                }
                return !element.equals(before.get(0)) && element % keepOneIn != 0;
              });
      case NEW_ITERATOR -> iterators.add(queue.iterator());
      case ADVANCE_AND_REMOVE, ITERATOR_TAKES_THE_REST -> {
        for (Iterator<Integer> iterator : iterators) {
          int most = step == Step.ADVANCE_AND_REMOVE ? 3 : Integer.MAX_VALUE;
          for (int i = 0; i < most && iterator.hasNext(); i++) {
            if (iterator.next() % keepOneIn != 0) {
              iterator.remove();
            }
          }
        }
      }
    }
  }

  @Test
  void racingRemovalsLeaveNothingBehind() {
    for (int round = 0; round < 20; round++) {
      offer(20_000);
      Threads.race(
          4,
          thread -> {
            queue.removeIf(element -> element % 5000 != 0 && element % 4 == thread);
            queue.removeIf(element -> element % 5000 != 0);
          });
      assertThat(queue).hasSize(4 * (round + 1));
      assertBounded();
    }
  }

  @Test
  void anIdleIteratorRetainsNoLaterTraffic() {
    offer(3);
    Iterator<Integer> idle = queue.iterator();
    idle.next();
    for (int i = 0; i < 10_000; i++) {
      offer(2);
      queue.remove(offered - 2);
      queue.poll();
    }
    assertThat(nodesUnder(idle)).isLessThanOrEqualTo(nodesUnder(queue) + 6 * Chain.STRIDE);
  }
}
