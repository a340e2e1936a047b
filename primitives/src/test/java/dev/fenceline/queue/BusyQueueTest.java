package dev.fenceline.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.Threads;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What an observer sees of a queue whose ends never stand still. */
@Timeout(value = 100, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BusyQueueTest {
  @SuppressWarnings("ImmutableEnumChecker")
  enum Kind {
    SPSC(() -> new SpscQueue<>(1000)),
    MPSC(() -> new MpscQueue<>(1000)),
    MPMC(() -> new MpmcQueue<>(1000)),
    UNBOUNDED_MPSC(UnboundedMpscQueue::new),
    UNBOUNDED_MPMC(UnboundedMpmcQueue::new),
    PARKING(ParkingQueue::new),
    LINKED(MichaelScottQueue::new);

    private final Supplier<Queue<Object>> create;

    Kind(Supplier<Queue<Object>> create) {
      this.create = create;
    }

    Queue<Object> holding(int count) {
      Queue<Object> queue = create.get();
      IntStream.range(0, count).forEach(queue::add);
      return queue;
    }
  }

  private static void watch(Runnable traffic, Runnable look) {
    AtomicBoolean isDone = new AtomicBoolean();
    Threads.race(
        2,
        thread -> {
          try {
            for (long end = System.nanoTime() + 150_000_000;
                thread == 0 && System.nanoTime() < end; ) {
              look.run();
            }
            while (thread == 1 && !isDone.get()) {
              traffic.run();
            }
          } finally {
            isDone.set(true);
          }
        });
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "LINKED")
  void aSnapshotIsOfOneInstant(Kind kind) {
    for (int count : new int[] {2, 16, 500}) {
      Queue<Object> queue = kind.holding(count);
      watch(
          () -> queue.add(queue.remove()),
          () -> {
            assertThat(queue.size()).isBetween(count - 1, count);
            Object[] seen = queue.toArray();
            assertThat(seen.length).isBetween(count - 1, count);
            for (int i = 1; i < seen.length; i++) {
              assertThat(seen[i]).isEqualTo(((int) seen[i - 1] + 1) % count);
            }
          });
    }
  }

  @ParameterizedTest
  @EnumSource
  void oneThatIsNeverEmptyNeverLooksSo(Kind kind) {
    Queue<Object> queue = kind.holding(2);
    watch(
        () -> {
          queue.add(queue.element());
          queue.remove();
        },
        () -> {
          assertThat(queue.size()).isGreaterThan(1);
          assertThat(queue.toArray().length).isGreaterThan(1);
          assertThat(queue.iterator().hasNext() && queue.stream().findFirst().isPresent()).isTrue();
          assertThat(queue.contains(0) && queue.contains(1)).isTrue();
        });
  }

  @ParameterizedTest
  @CsvSource({"PARKING", "LINKED"})
  void norDoesOneThatTurnsOverByRemovals(Kind kind) {
    Queue<Object> queue = kind.holding(1);
    watch(
        () -> {
          queue.add(0);
          queue.remove(0);
        },
        () ->
            assertThat(queue.size() > 0 && queue.toArray().length > 0 && queue.contains(0))
                .isTrue());
  }

  /** Each comparison turns the queue over by so many elements. */
  @ParameterizedTest
  @EnumSource
  @SuppressWarnings({"EqualsHashCode", "CollectionIncompatibleType"})
  void aSearchEndsHoweverFastTheQueueTurnsOver(Kind kind) {
    for (int turnover : new int[] {1, 3, 150}) {
      Queue<Object> queue = kind.holding(100);
      int[] comparisons = {0};
      Object absent =
          new Object() {
            @Override
            public boolean equals(Object element) {
              assertThat(++comparisons[0]).isLessThanOrEqualTo(turnover == 1 ? 100 : 300);
              IntStream.range(0, turnover).forEach(i -> queue.add(queue.remove()));
              return false;
            }
          };
      assertThat(queue.contains(absent)).isFalse();
      comparisons[0] = 0;
      assertThat(queue instanceof BatchQueue || !queue.remove(absent)).isTrue();
    }
  }
}
