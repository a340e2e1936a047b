package dev.fenceline.queue.linked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fenceline.Heap;
import dev.fenceline.Threads;
import dev.fenceline.queue.MichaelScottQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.ClassLayout;
import org.openjdk.jol.info.GraphLayout;

class MichaelScottQueueTest {
  private final Queue<Integer> queue = new MichaelScottQueue<>();

  enum Step {
    OFFER,
    OFFER_MANY,
    POLL,
    REMOVE_MIDDLE,
    NEXT,
    ITERATOR_REMOVE,
    RESTART
  }

  @Property(seed = "3")
  @SuppressWarnings("JdkObsolete") // the reference for Iterator.remove
  void iteratorRemoveAgreesWithLinkedList(
      @ForAll @Size(max = 40) List<@IntRange(max = 3) Integer> elements,
      @ForAll List<Boolean> removals) {
    Queue<Integer> ours = new MichaelScottQueue<>(elements);
    List<Integer> theirs = new LinkedList<>(elements);
    Iterator<Integer> ourIterator = ours.iterator();
    Iterator<Integer> theirIterator = theirs.iterator();
    for (boolean remove : removals) {
      assertThat(step(ourIterator, remove)).isEqualTo(step(theirIterator, remove));
      assertThat(List.copyOf(ours)).isEqualTo(theirs);
    }
  }

  private static Object step(Iterator<Integer> iterator, boolean remove) {
    try {
      if (remove) {
        iterator.remove();
        return iterator.hasNext();
      }
      return iterator.next();
    } catch (IllegalStateException | NoSuchElementException e) {
      return e.getClass();
    }
  }

  /** Elements rise, so weak consistency is: ever higher, and skipping none that is still there. */
  @Property(seed = "5")
  void anIteratorIsWeaklyConsistentUnderChurn(@ForAll @Size(max = 300) List<Step> steps) {
    Queue<Integer> ours = new MichaelScottQueue<>();
    List<Integer> model = new ArrayList<>();
    Iterator<Integer> iterator = ours.iterator();
    int offered = 0;
    int last = -1;
    for (Step step : steps) {
      switch (step) {
        case OFFER, OFFER_MANY -> {
          List<Integer> batch =
              IntStream.range(offered, offered + (step == Step.OFFER ? 1 : 2)).boxed().toList();
          offered += batch.size();
          ours.addAll(batch);
          model.addAll(batch);
        }
        case POLL -> assertThat(ours.poll()).isEqualTo(model.isEmpty() ? null : model.remove(0));
        case REMOVE_MIDDLE ->
            assertThat(model.isEmpty() || ours.remove(model.remove(model.size() / 2))).isTrue();
        case NEXT, ITERATOR_REMOVE -> {
          if (iterator.hasNext()) {
            int previous = last;
            int next = iterator.next();
            assertThat(next).isGreaterThan(previous);
            assertThat(model).noneMatch(element -> previous < element && element < next);
            last = next;
            if (step == Step.ITERATOR_REMOVE) {
              iterator.remove();
              model.remove(Integer.valueOf(next));
            }
          }
        }
        case RESTART -> {
          if (!iterator.hasNext()) {
            iterator = ours.iterator();
            last = -1;
          }
        }
      }
    }
    assertThat(List.copyOf(ours)).isEqualTo(model);
  }

  @Test
  void everyElementLeavesOnceAndInItsProducersOrder() {
    int each = 200_000;
    AtomicIntegerArray departures = new AtomicIntegerArray(4 * each);
    Threads.race(
        4,
        thread -> {
          int[] lastSeen = {-1, -1, -1, -1};
          for (int i = 0; i < each; i++) {
            int mine = thread * each + i;
            queue.offer(mine);
            Integer gone = i % 3 == 0 && queue.remove(mine) ? null : queue.poll();
            if (gone != null) {
              assertThat(gone).isGreaterThan(lastSeen[gone / each]);
              lastSeen[gone / each] = gone;
            }
            departures.incrementAndGet(gone == null ? mine : gone);
          }
        });
    assertThat(queue).isEmpty();
    assertThat(IntStream.range(0, 4 * each).filter(i -> departures.get(i) != 1)).isEmpty();
  }

  @Test
  void walksKeepOrderAndResidentsDuringChurn() {
    queue.add(-1);
    AtomicBoolean done = new AtomicBoolean();
    Threads.race(
        3,
        thread -> {
          for (int i = 0; thread == 0 && i < 300_000; i++) {
            queue.offer(i);
            queue.remove(i - 3 < 0 ? null : i - 3);
          }
          done.compareAndSet(false, thread == 0);
          while (!done.get()) {
            assertThat(queue.stream().toList()).startsWith(-1).isSorted().doesNotHaveDuplicates();
            assertThat(queue.toString()).startsWith("[-1");
            assertThat(queue.toArray()).startsWith(-1);
            assertThat(queue.size()).isPositive();
          }
        });
    assertThat(queue).containsExactly(-1, 299_997, 299_998, 299_999);
  }

  @Test
  void theOnlyConsumerNeverPollsNullFromANonEmptyQueue() {
    Threads.race(
        3,
        thread -> {
          for (int i = 0; i < 200_000; i++) {
            if (thread > 0) {
              queue.offer(i);
            } else if (!queue.isEmpty()) {
              Integer first = queue.peek();
              assertThat(queue.poll()).isNotNull().isSameAs(first);
            }
          }
        });
  }

  @Test
  void anElementThatLeftCanBeCollected() {
    Queue<Object> objects = new MichaelScottQueue<>(List.of(new Object(), new Object(), "last"));
    WeakReference<Object> polled = new WeakReference<>(objects.poll());
    WeakReference<Object> removed = new WeakReference<>(objects.peek());
    objects.remove(removed.get());
    assertThat(Heap.isCollected(polled) && Heap.isCollected(removed)).isTrue();
    assertThat(objects).containsExactly("last");
  }

  @Test
  void aBatchWithANullChangesNothing() {
    assertThatNullPointerException().isThrownBy(() -> queue.addAll(Arrays.asList(1, null)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> queue.addAll(Objects.requireNonNull(queue)));
    assertThat(queue).isEmpty();
  }

  @Test
  void aFilterThatThrowsKeepsWhatItDidNotChoose() {
    queue.addAll(List.of(1, 2, 0, 1));
    assertThatThrownBy(() -> queue.removeIf(n -> 1 / n == 1))
        .isInstanceOf(ArithmeticException.class);
    assertThat(queue).containsExactly(2, 0, 1);
  }

  @Test
  void aParallelStreamKeepsOrder() {
    List<Integer> elements = IntStream.range(0, 50_000).boxed().toList();
    Stream<Integer> boundLate = queue.parallelStream();
    queue.addAll(elements);
    assertThat(boundLate.toList()).isEqualTo(elements);
  }

  @Test
  void staysWithinItsSizeBudgets() {
    assertThat(ClassLayout.parseClass(Node.class).instanceSize()).isLessThanOrEqualTo(24);
    assertThat(GraphLayout.parseInstance(queue).totalSize()).isLessThanOrEqualTo(500);
  }
}
