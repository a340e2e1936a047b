package dev.fenceline.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fenceline.Heap;
import dev.fenceline.Threads;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jol.info.ClassLayout;
import org.openjdk.jol.info.GraphLayout;

class UnboundedQueueTest {
  static Stream<UnboundedQueue<Object>> queues() {
    return Stream.of(new UnboundedMpscQueue<>(), new UnboundedMpmcQueue<>());
  }

  private static long bytesOf(Object queue) {
    return GraphLayout.parseInstance(queue).totalSize();
  }

  @ParameterizedTest
  @MethodSource("queues")
  void aBurstsMemoryComesBackThoughAnIteratorIsHeld(UnboundedQueue<Object> queue) {
    assertThat(bytesOf(queue)).isLessThan(700);
    queue.fill(() -> "one", 50_000);
    assertThat(queue.offerFrom(Collections.nCopies(50_000, "one").toArray())).isEqualTo(50_000);
    assertThat(bytesOf(queue)).isBetween(400_000L, 500_000L);
    Iterator<Object> idle = queue.iterator();
    assertThat(queue.drain(element -> {})).isEqualTo(100_000);
    assertThat(bytesOf(queue)).isLessThan(1_200);
    assertThat(idle.next()).isEqualTo("one");
    assertThat(idle.hasNext()).isFalse();
  }

  @ParameterizedTest
  @MethodSource("queues")
  void smallBatchesBetweenSingleOffersWasteLittle(UnboundedQueue<Object> queue) {
    for (int length : new int[] {2, 3, 9, 31, 32, 33, 129}) {
      for (int singles = 0; singles < 3; singles++) {
        queue.clear();
        while (queue.size() < 10_000) {
          queue.addAll(Collections.nCopies(singles, "one"));
          assertThat(queue.offerFrom(Collections.nCopies(length, "one").toArray()))
              .isEqualTo(length);
        }
        assertThat(bytesOf(queue) / queue.size())
            .as("by %d", length)
            .isLessThan(length < 32 ? 6 : 17);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("queues")
  void aPolledElementCanBeCollected(UnboundedQueue<Object> queue) {
    queue.addAll(List.of(new Object(), "behind"));
    assertThat(Heap.isCollected(new WeakReference<>(queue.poll()))).isTrue();
    assertThat(queue).containsExactly("behind");
  }

  @ParameterizedTest
  @MethodSource("queues")
  void aBatchGoesInWholeAndTogetherOrNotAtAll(UnboundedQueue<Object> queue) {
    assertThatThrownBy(() -> queue.add(queue.offerFrom(new Object[] {1, null})))
        .isInstanceOf(NullPointerException.class)
        .hasMessageContaining("index 1");
    for (int length : new int[] {3, 30, 300}) {
      Threads.race(
          3,
          thread -> {
            Object[] batch = IntStream.range(0, length).boxed().toArray();
            for (int sent = 0; sent < 90_000; ) {
              sent += queue.offerFrom(batch);
            }
          });
      assertThat(queue.size()).isEqualTo(270_000);
      assertThat(IntStream.range(0, 270_000).allMatch(i -> queue.remove().equals(i % length)))
          .isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("queues")
  void whatAnArrayCannotHoldStays(UnboundedQueue<Object> queue) {
    queue.addAll(List.of("text", 2));
    Object[] strings = new String[3];
    assertThat(queue.pollInto(strings)).isEqualTo(1);
    assertThatThrownBy(() -> queue.add(queue.pollInto(strings)))
        .isInstanceOf(ArrayStoreException.class);
    assertThat(strings).containsExactly("text", null, null);
    assertThat(queue).containsExactly(2);
  }

  @ParameterizedTest
  @MethodSource("queues")
  void aDrainAndAWalkEndThoughTheyFeedTheQueue(UnboundedQueue<Object> queue) {
    assertThat(queue.fill(() -> 1)).isEqualTo(1024);
    assertThat(queue.drain(queue::add)).isEqualTo(1024);
    queue.forEach(queue::add);
    assertThat(queue.size()).isEqualTo(2048);
  }

  @Test
  void reflectionCanCallWhatIsInherited() throws ReflectiveOperationException {
    for (Class<?> type :
        List.of(
            UnboundedMpscQueue.class,
            SpscQueue.class,
            ParkingQueue.class,
            MichaelScottQueue.class)) {
      assertThat(type.getMethods())
          .allMatch(method -> Modifier.isPublic(method.getDeclaringClass().getModifiers()));
    }
  }

  @Test
  void theEndsAreALineApart() {
    Map<String, Long> offsets = new HashMap<>();
    ClassLayout layout = ClassLayout.parseClass(UnboundedMpmcQueue.class);
    layout.fields().forEach(field -> offsets.put(field.name(), field.offset()));
    for (String tail : List.of("tailChunk", "tailHint", "horizon")) {
      assertThat(offsets.get(tail)).isGreaterThanOrEqualTo(128);
      for (String head : List.of("headChunk", "headHint", "emptyAt")) {
        assertThat(offsets.get(head) - offsets.get(tail)).isGreaterThan(128);
        assertThat(layout.instanceSize() - offsets.get(head)).isGreaterThan(128);
      }
    }
  }
}
