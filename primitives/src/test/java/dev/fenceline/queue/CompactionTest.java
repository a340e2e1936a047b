package dev.fenceline.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.Threads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

/** Removals from the middle of a {@link ParkingQueue} give memory back, and nobody can tell. */
class CompactionTest {
  private static final int SLACK = 3_000;

  private static void assertCompact(Queue<Integer> queue) {
    long bytes = GraphLayout.parseInstance(queue).totalSize() - 16L * queue.size();
    assertThat(bytes).isLessThan(SLACK + 30L * queue.size());
  }

  private static Queue<Integer> numbers(int count) {
    return new ParkingQueue<>(IntStream.range(0, count).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 10, 100, 129, 5_000})
  void memoryFollowsWhatAPurgeLeaves(int stride) {
    Queue<Integer> queue = numbers(20_000);
    queue.removeIf(number -> number % stride != 0);
    assertThat(queue).hasSize((20_000 + stride - 1) / stride).allMatch(n -> n % stride == 0);
    assertCompact(queue);
  }

  @Test
  void andWhatRemovalsInAnyOrderLeave() {
    Queue<Integer> queue = numbers(6_000);
    List<Integer> victims = new ArrayList<>(queue);
    Collections.shuffle(victims, new Random(1));
    for (int i = 0; i < 5_950; i++) {
      assertThat(queue.remove(victims.get(i))).isTrue();
      if (i % 1_000 == 949) {
        assertCompact(queue);
      }
    }
  }

  @Test
  void andWhatRemovalsAtTheTailLeave() {
    Queue<Integer> queue = new ParkingQueue<>();
    for (int i = 0; i < 20_000; i++) {
      queue.add(i);
      assertThat(i % 40 == 0 || queue.remove(i)).isTrue();
    }
    assertCompact(queue);
  }

  @Property(seed = "5", tries = 40)
  void anIteratorKeepsItsPlaceAndRemovesItsOwnElement(@ForAll long seed) {
    Random random = new Random(seed);
    Queue<Integer> queue = numbers(1_500);
    TreeSet<Integer> model = new TreeSet<>(queue);
    Iterator<Integer> elements = queue.iterator();
    for (int last = -1; elements.hasNext(); ) {
      int met = elements.next();
      assertThat(met).isGreaterThan(last);
      assertThat(model.subSet(last, false, met, false)).as("skipped").isEmpty();
      last = met;
      for (int i = random.nextInt(6); i > 0; i--) {
        Integer victim = met + random.nextInt(600) - 300;
        assertThat(queue.remove(victim)).isEqualTo(model.remove(victim));
      }
      if (random.nextInt(20) == 0) {
        assertThat(queue.poll()).isEqualTo(model.pollFirst());
      }
      if (random.nextBoolean()) {
        elements.remove();
        model.remove(met);
      }
      assertThat(queue.size()).isEqualTo(model.size());
    }
    assertThat(queue).containsExactlyElementsOf(model);
  }

  @Test
  @SuppressWarnings("ThreadPriorityCheck") // there are more threads than CPUs
  void eachElementLeavesOnceThoughTheHeadRunsIntoACompaction() {
    int count = 1_000_000;
    Queue<Integer> queue = new ParkingQueue<>(600);
    AtomicIntegerArray exits = new AtomicIntegerArray(count);
    AtomicInteger left = new AtomicInteger(count);
    Threads.race(
        3,
        thread -> {
          for (int next = 0, last = -1; left.get() > 0; Thread.yield()) {
            if (thread == 0) {
              while (next < count && queue.offer(next)) {
                next++;
              }
            }
            List<Integer> gone = new ArrayList<>();
            if (thread < 2) {
              Object[] there = queue.toArray();
              for (int i = 0; i < Math.min(there.length, 60); i++) {
                Integer victim =
                    (Integer) there[Math.min(there.length - 1, 90 * thread + 2 * i + i % 2)];
                gone.addAll(queue.remove(victim) ? List.of(victim) : List.of());
              }
            }
            for (Integer first;
                thread > 0 && gone.size() < 100 && (first = queue.poll()) != null;
                last = first) {
              assertThat(first).isGreaterThan(last);
              gone.add(first);
            }
            gone.forEach(element -> assertThat(exits.incrementAndGet(element)).isOne());
            left.addAndGet(-gone.size());
          }
        });
    assertThat(queue).isEmpty();
    assertThat(queue.size()).isZero();
  }
}
