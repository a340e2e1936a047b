package dev.fenceline.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fenceline.Heap;
import dev.fenceline.Threads;
import dev.fenceline.queue.ring.StalledRings;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.ClassLayout;
import org.openjdk.jol.info.FieldLayout;
import org.openjdk.jol.info.GraphLayout;

@ParameterizedClass
@EnumSource(Bounded.class)
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BoundedQueueTest {
  @Parameter Bounded kind;

  private BoundedQueue<Integer> queueOf(int capacity, Integer... elements) {
    BoundedQueue<Integer> queue = kind.create(capacity);
    Collections.addAll(queue, elements);
    return queue;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8, 1000, 1024})
  void holdsExactlyItsCapacityLapAfterLap(int capacity) {
    BoundedQueue<Integer> queue = kind.create(capacity);
    assertThat(queue.capacity()).isEqualTo(capacity);
    assertThat(queue.fill(() -> 0)).isEqualTo(capacity);
    for (int i = 1; i < 10_000; i++) {
      assertThat(queue.offer(i)).isFalse();
      assertThat(queue.poll()).isEqualTo(Math.max(0, i - capacity));
      assertThat(queue.offer(i)).isTrue();
      assertThat(queue.size()).isEqualTo(capacity);
    }
    queue.clear();
    assertThat(queue.isEmpty()).isTrue();
  }

  @Test
  void positionsWrapAround() {
    BoundedQueue<Integer> queue = queueOf(5, 1, 2);
    assertThat(StalledRings.head(queue)).isGreaterThan(Long.MAX_VALUE - 5);
    queue.addAll(List.of(3, 4, 5));
    assertThat(StalledRings.tail(queue)).isLessThan(5);
    assertThat(queue).hasSize(5).containsExactly(1, 2, 3, 4, 5);
    assertThat(queue.drain(element -> {}, 4)).isEqualTo(4);
    assertThat(StalledRings.head(queue)).isNegative();
    assertThat(queue.fill(() -> 6)).isEqualTo(4);
    assertThat(queue).containsExactly(5, 6, 6, 6, 6);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, Integer.MIN_VALUE, 1 << 30, Integer.MAX_VALUE})
  void refusesABadCapacity(int capacity) {
    assertThatThrownBy(() -> kind.create(capacity))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("capacity", "is " + capacity);
  }

  @Test
  void badArgumentsChangeNothing() {
    BoundedQueue<Integer> queue = queueOf(3, 1);
    assertThatThrownBy(() -> queue.fill(null, 0)).isInstanceOf(NullPointerException.class);
    assertThatThrownBy(() -> queue.drain(null)).isInstanceOf(NullPointerException.class);
    assertThatThrownBy(() -> queue.fill(() -> null)).hasMessageContaining("supplier's null");
    assertThatThrownBy(() -> queue.fill(() -> 2, -1)).hasMessageContaining("limit");
    assertThatThrownBy(() -> queue.drain(element -> {}, -1)).hasMessageContaining("limit");
    assertThat(queue.offer(2)).isTrue();
    assertThat(queue).containsExactly(1, 2);
  }

  @Test
  void aBadBatchChangesNothing() {
    BoundedQueue<Integer> queue = queueOf(4, 1);
    Integer[] batch = {2, null, 4};
    assertThatThrownBy(() -> queue.offerFrom(batch)).hasMessageContaining("index 1");
    assertThatThrownBy(() -> queue.offerFrom(null)).hasMessage("source");
    assertThatThrownBy(() -> queue.pollInto(null, 0, 0)).hasMessage("target");
    assertThatThrownBy(() -> queue.offerFrom(batch, 2, 2))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> queue.pollInto(batch, 0, -1))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> queue.fill(() -> queue.offerFrom(batch, 0, 1)))
        .hasMessageContaining("the queue that it is filling");
    assertThat(queue.offerFrom(batch, 2, 1)).isOne();
    assertThat(queue).containsExactly(1, 4);
  }

  @Test
  void anArrayOfTooNarrowATypeLosesNoElement() {
    BoundedQueue<Object> queue = kind.create(4);
    Collections.addAll(queue, "a", 2, "c");
    String[] texts = {"x", "y", "z"};
    assertThat(queue.pollInto(texts)).isOne();
    assertThatThrownBy(() -> queue.pollInto(texts)).isInstanceOf(ArrayStoreException.class);
    assertThat(texts).containsExactly("a", "y", "z");
    assertThat(queue).containsExactly(2, "c");
  }

  @Test
  void theSizeIsOneThatTheQueueHad() {
    BoundedQueue<Integer> queue = kind.create(1024);
    queue.fill(() -> 0, 1000);
    AtomicBoolean done = new AtomicBoolean();
    Threads.race(
        2,
        thread -> {
          try {
            for (int i = 0; !done.get() && (thread == 0 || i < 300_000); i++) {
              if (thread == 0) {
                queue.add(queue.remove());
              } else {
                assertThat(queue.size()).isBetween(999, 1000);
              }
            }
          } finally {
            done.set(true);
          }
        });
  }

  @Test
  void refusesInteriorRemoval() {
    BoundedQueue<Integer> queue = queueOf(3, 1, 2);
    List<Runnable> removals =
        List.of(
            () -> queue.remove(2),
            () -> queue.removeIf(element -> true),
            () -> queue.removeAll(List.of(2)),
            () -> queue.retainAll(List.of()),
            () -> queue.iterator().remove());
    for (Runnable removal : removals) {
      assertThatThrownBy(removal::run)
          .isInstanceOf(UnsupportedOperationException.class)
          .hasMessageContaining("only from its head");
    }
    assertThat(queue).containsExactly(1, 2);
  }

  @Test
  void anActionThatThrowsLosesNoOtherElement() {
    BoundedQueue<Integer> queue = queueOf(4, 1, 0, 3, 4);
    assertThatThrownBy(() -> queue.drain(element -> assertThat(element).isPositive()))
        .isInstanceOf(AssertionError.class);
    assertThat(queue.fill(() -> 5)).isEqualTo(2);
    assertThat(queue).containsExactly(3, 4, 5, 5);
  }

  @Test
  void anActionMayUseTheQueue() {
    BoundedQueue<Integer> queue = queueOf(4, 1, 2, 3, 4);
    assertThat(queue.drain(element -> queue.add(10 * element + queue.remove()), 2)).isEqualTo(2);
    assertThat(queue).containsExactly(12, 34);
    assertThat(queue.drain(queue::add)).as("ends though never empty").isEqualTo(4);
  }

  @Test
  void aSupplierThatInsertsIsRefused() {
    BoundedQueue<Integer> queue = queueOf(4, 1);
    assertThatThrownBy(() -> queue.fill(() -> queue.offer(2) ? 3 : 4))
        .isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> queue.fill(() -> queue.fill(() -> 2)))
        .hasMessageContaining("the queue that it is filling");
    assertThat(queue.fill(() -> 5)).isEqualTo(3);
    assertThat(queue).containsExactly(1, 5, 5, 5);
  }

  @Test
  void anIteratorThatIsLappedSkipsWhatHasLeft() {
    BoundedQueue<Integer> queue = queueOf(3, 1, 2, 3);
    Iterator<Integer> iterator = queue.iterator();
    for (int i = 4; i < 20; i++) {
      queue.remove();
      queue.add(i);
    }
    assertThat(iterator).toIterable().containsExactly(1);
  }

  @Test
  void aPolledElementCanBeCollected() {
    BoundedQueue<Object> queue = kind.create(4);
    queue.fill(Object::new);
    WeakReference<Object> polled = new WeakReference<>(queue.poll());
    WeakReference<Object> drained = new WeakReference<>(queue.peek());
    queue.drain(element -> {}, 1);
    assertThat(Heap.isCollected(polled) && Heap.isCollected(drained)).isTrue();
    assertThat(queue).hasSize(2);
  }

  @Test
  void allocatesNothing() {
    BoundedQueue<Integer> queue = kind.create(4);
    Integer[] batch = {3};
    Runnable step =
        () -> {
          int unused = queue.offerFrom(batch) + queue.pollInto(batch);
          queue.add(1);
          queue.fill(() -> 2);
          queue.remove();
          queue.drain(element -> {}, 9);
        };
    assertThat(Heap.bytesPerStep(step)).isZero();
  }

  @Test
  void theEndsShareNoCacheLineAndThePaddingIsSmall() {
    Queue<Object> queue = kind.create(1);
    ClassLayout layout = ClassLayout.parseInstance(queue);
    LongSummaryStatistics constants = offsets(layout, "slots|mask|capacity|hasShared.*");
    LongSummaryStatistics tail = offsets(layout, "tail(?!Seen).*|producer");
    LongSummaryStatistics head = offsets(layout, "head.*|consumer|uncleared|tailSeen");
    assertThat(
            List.of(
                tail.getMin() - constants.getMax(),
                head.getMin() - tail.getMax(),
                layout.instanceSize() - head.getMax()))
        .allMatch(gap -> gap >= 128);
    assertThat(GraphLayout.parseInstance(queue).totalSize()).isLessThanOrEqualTo(520);
  }

  private static LongSummaryStatistics offsets(ClassLayout layout, String names) {
    return layout.fields().stream()
        .filter(field -> field.name().matches(names))
        .mapToLong(FieldLayout::offset)
        .summaryStatistics();
  }
}
