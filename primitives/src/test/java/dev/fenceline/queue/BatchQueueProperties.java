package dev.fenceline.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** Any sequence of calls gives what the JDK's queues give. */
class BatchQueueProperties {
  enum Call {
    OFFER((queue, n) -> queue.offer(n == 0 ? null : n)),
    ADD(Queue::add),
    ADD_ALL((queue, n) -> queue.addAll(List.of(n, -n))),
    POLL((queue, n) -> queue.poll()),
    REMOVE((queue, n) -> queue.remove()),
    PEEK((queue, n) -> queue.peek()),
    ELEMENT((queue, n) -> queue.element()),
    IS_EMPTY((queue, n) -> queue.isEmpty()),
    CONTAINS(Queue::contains),
    STREAM((queue, n) -> queue.stream().toList()),
    FILL(BatchQueueProperties::fill),
    DRAIN_AND_POLL(BatchQueueProperties::drainAndPoll),
    DRAIN(BatchQueueProperties::drain),
    OFFER_FROM(BatchQueueProperties::offerFrom),
    POLL_INTO(BatchQueueProperties::pollInto);

    @SuppressWarnings("ImmutableEnumChecker") // they capture nothing
    private final BiFunction<Queue<Integer>, Integer, Object> body;

    Call(BiFunction<Queue<Integer>, Integer, Object> body) {
      this.body = body;
    }

    Object outcome(Queue<Integer> queue, int argument) {
      try {
        return body.apply(queue, argument);
      } catch (RuntimeException e) {
        return e.getClass();
      }
    }
  }

  private static Object fill(Queue<Integer> queue, int limit) {
    Iterator<Integer> source = List.of(11, 12, 13, 14).iterator(); // throws at the fifth
    if (queue instanceof BatchQueue<Integer> ours) {
      return ours.fill(source::next, limit);
    }
    int count = Math.min(limit, ((BlockingQueue<Integer>) queue).remainingCapacity());
    IntStream.range(0, count).forEach(i -> queue.add(source.next()));
    return count;
  }

  private static Object drain(Queue<Integer> queue, int limit) {
    List<Integer> taken = new ArrayList<>();
    int count =
        queue instanceof BatchQueue<Integer> ours
            ? ours.drain(taken::add, limit)
            : ((BlockingQueue<Integer>) queue).drainTo(taken, limit);
    return count + " " + taken;
  }

  /** The action uses the queue, at both ends. */
  private static Object drainAndPoll(Queue<Integer> queue, int limit) {
    List<Object> seen = new ArrayList<>();
    Consumer<Integer> action =
        element ->
            seen.add(element % 3 == 0 ? queue.poll() : element + " " + queue.offer(element + 1));
    if (queue instanceof BatchQueue<Integer> ours) {
      ours.drain(action, limit);
    } else {
      for (int i = 0; i < limit && !queue.isEmpty(); i++) {
        action.accept(queue.remove());
      }
    }
    return seen;
  }

  private static Object offerFrom(Queue<Integer> queue, int length) {
    Integer[] source = new Integer[length + 1];
    Arrays.setAll(source, i -> i == 0 ? null : 20 + i);
    if (queue instanceof BatchQueue<Integer> ours) {
      return ours.offerFrom(source, 1, length);
    }
    return (int) IntStream.rangeClosed(1, length).filter(i -> queue.offer(source[i])).count();
  }

  private static Object pollInto(Queue<Integer> queue, int length) {
    Integer[] target = new Integer[length + 2];
    Arrays.fill(target, -1);
    int count = 0;
    if (queue instanceof BatchQueue<Integer> ours) {
      count = ours.pollInto(target, 1, length);
    } else {
      while (count < length && !queue.isEmpty()) {
        target[++count] = queue.remove();
      }
    }
    return count + " " + List.of(target);
  }

  @Property(seed = "7", tries = 600)
  void aBoundedOneAgreesWithTheJdk(
      @ForAll Bounded kind,
      @ForAll @IntRange(min = 1, max = 9) int capacity,
      @ForAll @Size(min = 20, max = 120) List<Call> calls,
      @ForAll long seed) {
    compare(kind.create(capacity), new ArrayBlockingQueue<>(capacity), calls, seed, 7);
  }

  /** Long batches are copied in bulk, and may wrap, with few spare slots or with many. */
  @Property(seed = "9", tries = 150)
  void withLongBatchesToo(
      @ForAll Bounded kind,
      @ForAll @IntRange(min = -2, max = 1) int offset,
      @ForAll @Size(min = 60, max = 120) List<Call> calls,
      @ForAll long seed) {
    int capacity = 512 + offset;
    compare(kind.create(capacity), new ArrayBlockingQueue<>(capacity), calls, seed, 600);
  }

  @Property(seed = "8", tries = 400)
  void anUnboundedOneDoes(
      @ForAll boolean hasSoleConsumer,
      @ForAll @Size(min = 20, max = 200) List<Call> calls,
      @ForAll long seed) {
    compare(
        hasSoleConsumer ? new UnboundedMpscQueue<>() : new UnboundedMpmcQueue<>(),
        new LinkedBlockingQueue<>(),
        calls,
        seed,
        seed % 2 == 0 ? 7 : 50);
  }

  private static void compare(
      Queue<Integer> ours, Queue<Integer> theirs, List<Call> calls, long seed, int most) {
    Random arguments = new Random(seed);
    for (Call call : calls) {
      int argument = arguments.nextInt(most);
      assertThat(call.outcome(ours, argument))
          .as("%s %d", call, argument)
          .isEqualTo(call.outcome(theirs, argument));
      assertThat(ours.size()).isEqualTo(theirs.size());
      assertThat(ours.toArray()).isEqualTo(theirs.toArray());
      assertThat(ours).hasToString(theirs.toString());
    }
  }
}
