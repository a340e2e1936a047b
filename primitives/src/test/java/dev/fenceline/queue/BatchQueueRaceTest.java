package dev.fenceline.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.Threads;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The array queues on real threads. */
@SuppressWarnings("ThreadPriorityCheck") // there may be more threads than CPUs
class BatchQueueRaceTest {
  private static final int MOST_EACH = 30_000;

  private record Item(int producer, int number) {}

  @ParameterizedTest
  @CsvSource({
    "SPSC, 3",
    "MPSC, 3",
    "MPMC, 3",
    "SPSC, 500",
    "MPSC, 500",
    "MPMC, 500",
    "SPSC, 63",
    "MPSC, 63",
    "MPMC, 63"
  })
  void everyElementArrivesOnceAndInOrderWhileAnotherThreadWatches(Bounded kind, int capacity) {
    int each =
        Math.min(MOST_EACH, 1000 * capacity); // on a busy machine each lap costs a time slice
    race(kind.create(capacity), kind, each, capacity);
  }

  @Test
  void theSameGoesForTheUnboundedOnes() {
    race(new UnboundedMpscQueue<>(), Bounded.MPSC, MOST_EACH, 3 * MOST_EACH);
    race(new UnboundedMpmcQueue<>(), Bounded.MPMC, MOST_EACH, 3 * MOST_EACH);
  }

  private static void race(BatchQueue<Item> queue, Bounded kind, int each, int capacity) {
    AtomicInteger outstanding = new AtomicInteger(kind.producers * each);
    Set<Item> received = ConcurrentHashMap.newKeySet();
    Threads.race(
        kind.producers + kind.consumers + 1,
        thread -> {
          if (thread < kind.producers) {
            produce(queue, thread, each);
          } else if (thread < kind.producers + kind.consumers) {
            consume(queue, outstanding, received);
          } else {
            watch(queue, capacity, outstanding);
          }
        });
    assertThat(received).hasSize(kind.producers * each);
    assertThat(queue.poll()).isNull();
  }

  private static void produce(BatchQueue<Item> queue, int producer, int count) {
    int[] next = {0};
    for (int round = 0; next[0] < count; round++) {
      if (round % 3 == 2) {
        Item[] batch = new Item[Math.min(round % 2 == 0 ? 7 : 40, count - next[0])];
        Arrays.setAll(batch, i -> new Item(producer, next[0] + i));
        next[0] += queue.offerFrom(batch);
      } else if (round % 3 == 0) {
        queue.fill(() -> new Item(producer, next[0]++), Math.min(7, count - next[0]));
      } else if (queue.offer(new Item(producer, next[0]))) {
        next[0]++;
      } else {
        Thread.yield();
      }
    }
  }

  private static void consume(BatchQueue<Item> queue, AtomicInteger left, Set<Item> received) {
    Consumer<Item> inOrder = orderCheck();
    Consumer<Item> receive = inOrder.andThen(item -> assertThat(received.add(item)).isTrue());
    Item[] batch = new Item[30];
    while (left.get() > 0) {
      int moved = queue.pollInto(batch);
      Arrays.stream(batch, 0, moved).forEach(receive);
      int taken = moved + queue.drain(receive, 5);
      left.addAndGet(-taken);
      if (taken == 0) {
        Thread.yield();
      }
    }
  }

  private static void watch(BatchQueue<Item> queue, int capacity, AtomicInteger left) {
    while (left.get() > 0) {
      assertThat(queue.size()).isBetween(0, capacity);
      assertThat(queue.toArray()).doesNotContainNull().hasSizeLessThanOrEqualTo(capacity);
      queue.forEach(orderCheck());
      Thread.yield();
    }
  }

  private static Consumer<Item> orderCheck() {
    Map<Integer, Integer> last = new HashMap<>();
    return item ->
        assertThat(Objects.requireNonNullElse(last.put(item.producer, item.number), -1))
            .isLessThan(item.number);
  }

  static Stream<Queue<Integer>> sharedQueues() {
    return Stream.of(new MpmcQueue<>(1), new UnboundedMpmcQueue<>(), new ParkingQueue<>(1));
  }

  @ParameterizedTest
  @MethodSource("sharedQueues")
  void peeksNeverRunAhead(Queue<Integer> queue) {
    AtomicInteger polled = new AtomicInteger();
    Threads.race(
        2,
        thread -> {
          while (polled.get() < 300_000) {
            if (thread == 0) {
              queue.add(polled.get());
              polled.set(queue.remove() + 1);
            } else {
              int before = polled.get();
              Integer peeked = queue.peek();
              if (peeked != null) {
                assertThat(peeked).isBetween(before, polled.get());
              }
            }
          }
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"MPSC", "MPMC"})
  void aSlowActionDelaysNobody(Bounded kind) {
    BoundedQueue<Integer> queue = kind.create(2);
    queue.addAll(List.of(1, 2));
    Runnable other = () -> queue.add(kind == Bounded.MPMC ? queue.remove() + 1 : 3);
    queue.drain(element -> Threads.race(1, thread -> other.run()), 1);
    assertThat(queue).endsWith(3);
  }
}
