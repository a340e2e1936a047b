package dev.fenceline.stress;

import static dev.fenceline.stress.Queues.orZero;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.queue.MichaelScottQueue;
import java.util.List;
import java.util.Queue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.IZ_Result;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.ZI_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;
import org.openjdk.jcstress.infra.results.Z_Result;

/** {@link MichaelScottQueue}. A result of 0 stands for null. */
public final class LinkedQueue {
  private LinkedQueue() {}

  /** Returns an empty queue. Its eighth element will move the tail, and then the head. */
  private static Queue<Integer> worn(int elements) {
    Queue<Integer> queue = new MichaelScottQueue<>();
    for (int i = 0; i < elements; i++) {
      queue.add(0);
      queue.remove();
    }
    return queue;
  }

  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE,
      desc = "Each got one.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost or doubled.")
  @State
  public static class OfferThenPoll {
    final Queue<Integer> queue = new MichaelScottQueue<>();

    @Actor
    public void first(II_Result r) {
      queue.offer(1);
      r.r1 = orZero(queue.poll());
    }

    @Actor
    public void second(II_Result r) {
      queue.offer(2);
      r.r2 = orZero(queue.poll());
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, 1", "1, 0", "1, 2"},
      expect = ACCEPTABLE,
      desc = "In order.")
  @Outcome(expect = FORBIDDEN, desc = "Out of order.")
  @State
  public static class FirstInFirstOut {
    final Queue<Integer> queue = new MichaelScottQueue<>();

    @Actor
    public void producer() {
      queue.offer(1);
      queue.offer(2);
    }

    @Actor
    public void consumer(II_Result r) {
      r.r1 = orZero(queue.poll());
      r.r2 = orZero(queue.poll());
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with its contents.")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "The element was seen unbuilt.")
  @State
  public static class OfferPublishes {
    final Queue<int[]> queue = new MichaelScottQueue<>();

    @Actor
    public void producer() {
      int[] element = new int[1];
      element[0] = 1;
      queue.offer(element);
    }

    @Actor
    public void consumer(I_Result r) {
      int[] element = queue.poll();
      r.r1 = element == null ? -1 : element[0];
    }
  }

  /** The idiom of every event loop that parks. */
  @JCStressTest
  @Outcome(id = "false, true", expect = FORBIDDEN, desc = "The consumer parks beside an element.")
  @Outcome(expect = ACCEPTABLE, desc = "One of the two notices the other.")
  @State
  public static class NoLostWakeUp {
    final Queue<Integer> queue = new MichaelScottQueue<>();
    volatile boolean parking;

    @Actor
    public void producer(ZZ_Result r) {
      queue.offer(1);
      r.r1 = parking;
    }

    @Actor
    public void consumer(ZZ_Result r) {
      parking = true;
      r.r2 = queue.isEmpty();
    }
  }

  @JCStressTest
  @Outcome(
      id = "false, 0",
      expect = FORBIDDEN,
      desc = "Not empty, yet the only consumer polled null.")
  @Outcome(expect = ACCEPTABLE, desc = "The two agree.")
  @State
  public static class NonEmptyMeansPollSucceeds {
    final Queue<Integer> queue = new MichaelScottQueue<>();

    @Actor
    public void producer() {
      queue.offer(1);
    }

    @Actor
    public void consumer(ZI_Result r) {
      r.r1 = queue.isEmpty();
      r.r2 = orZero(queue.poll());
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, false", "2, true"},
      expect = ACCEPTABLE,
      desc = "Exactly one took the first element.")
  @Outcome(expect = FORBIDDEN, desc = "Both took it, or neither.")
  @State
  public static class PollRacesRemove {
    final Queue<Integer> queue = new MichaelScottQueue<>(List.of(1, 2));

    @Actor
    public void poll(IZ_Result r) {
      r.r1 = orZero(queue.poll());
    }

    @Actor
    public void remove(IZ_Result r) {
      r.r2 = queue.remove(1);
    }
  }

  @JCStressTest
  @Outcome(id = "1, 4, 0", expect = ACCEPTABLE, desc = "Only the two are gone.")
  @Outcome(expect = FORBIDDEN, desc = "An unlink undid its neighbour, or cut the list.")
  @State
  public static class NeighboursRemoved {
    final Queue<Integer> queue = new MichaelScottQueue<>(List.of(1, 2, 3, 4));

    @Actor
    public void first() {
      queue.remove(2);
    }

    @Actor
    public void second() {
      queue.remove(3);
    }

    @Arbiter
    public void rest(III_Result r) {
      r.r1 = orZero(queue.poll());
      r.r2 = orZero(queue.poll());
      r.r3 = orZero(queue.poll());
    }
  }

  @JCStressTest
  @Outcome(id = "2, 0", expect = ACCEPTABLE, desc = "The new element stays.")
  @Outcome(expect = FORBIDDEN, desc = "It left with the removed node.")
  @State
  public static class OfferBehindRemovedTail {
    final Queue<Integer> queue = new MichaelScottQueue<>(List.of(1));

    @Actor
    public void remove() {
      queue.remove(1);
    }

    @Actor
    public void offer() {
      queue.offer(2);
    }

    @Arbiter
    public void rest(II_Result r) {
      r.r1 = orZero(queue.poll());
      r.r2 = orZero(queue.poll());
    }
  }

  @JCStressTest
  @Outcome(
      id = {"123", "13", "23", "3"},
      expect = ACCEPTABLE,
      desc = "In order, with the resident.")
  @Outcome(expect = FORBIDDEN, desc = "An element repeated, or the resident was missed.")
  @State
  public static class IteratorRacesRemoval {
    final Queue<Integer> queue = new MichaelScottQueue<>(List.of(1, 2, 3));

    @Actor
    public void remove() {
      queue.remove(2);
      queue.poll();
    }

    @Actor
    public void walk(I_Result r) {
      for (int element : queue) {
        r.r1 = 10 * r.r1 + element;
      }
    }
  }

  /** Enough traffic that both the head and the tail move. */
  @JCStressTest
  @Outcome(
      id = {"4, 5", "4, 0"},
      expect = ACCEPTABLE,
      desc = "In order.")
  @Outcome(expect = FORBIDDEN, desc = "A stale hint lost or repeated an element.")
  @State
  public static class HintsMove {
    final Queue<Integer> queue = worn(7);

    @Actor
    public void first(II_Result r) {
      queue.offer(4);
      r.r1 = orZero(queue.poll());
      queue.offer(5);
    }

    @Actor
    public void second(II_Result r) {
      if (queue.contains(5)) {
        queue.offer(6);
        r.r2 = orZero(queue.poll());
      }
    }
  }

  @JCStressTest
  @Outcome(id = "3", expect = ACCEPTABLE, desc = "Each element was polled once, or is still there.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost or doubled.")
  @State
  public static class TwoProducersTwoConsumers {
    final Queue<Integer> queue = new MichaelScottQueue<>();
    int polledByFirst;
    int polledBySecond;

    @Actor
    public void offerOne() {
      queue.offer(1);
    }

    @Actor
    public void offerTwo() {
      queue.offer(2);
    }

    @Actor
    public void firstPoll() {
      polledByFirst = orZero(queue.poll());
    }

    @Actor
    public void secondPoll() {
      polledBySecond = orZero(queue.poll());
    }

    @Arbiter
    public void total(I_Result r) {
      r.r1 = polledByFirst + polledBySecond + orZero(queue.poll()) + orZero(queue.poll());
    }
  }

  /** The second poll moves the head into a batch, whose inner links are plain stores. */
  @JCStressTest
  @Outcome(id = "false", expect = ACCEPTABLE, desc = "There is always an element.")
  @Outcome(id = "true", expect = FORBIDDEN, desc = "The new head was seen without its link.")
  @State
  public static class HeadPublishes {
    final Queue<Integer> queue = worn(6);

    public HeadPublishes() {
      queue.add(3);
    }

    @Actor
    public void churn() {
      queue.addAll(List.of(4, 5));
      queue.poll();
      queue.poll();
    }

    @Actor
    public void look(Z_Result r) {
      r.r1 = queue.isEmpty();
    }
  }

  /** The first offer moves the tail, where the second may start. */
  @JCStressTest
  @Outcome(id = "false", expect = ACCEPTABLE, desc = "There is an element.")
  @Outcome(id = "true", expect = FORBIDDEN, desc = "The tail was seen before the link to it.")
  @State
  public static class TailPublishes {
    final Queue<Integer> queue = worn(7);

    @Actor
    public void first() {
      queue.offer(1);
    }

    @Actor
    public void second(Z_Result r) {
      queue.offer(2);
      r.r1 = queue.isEmpty();
    }
  }

  /** The mirror image of {@link NoLostWakeUp}: a producer that waits for room. */
  @JCStressTest
  @Outcome(
      id = "false, false",
      expect = FORBIDDEN,
      desc = "The producer parks beside an empty queue.")
  @Outcome(expect = ACCEPTABLE, desc = "One of the two notices the other.")
  @State
  public static class NoLostRoom {
    final Queue<Integer> queue = new MichaelScottQueue<>(List.of(1, 2));
    volatile boolean parking;

    @Actor
    public void consumer(ZZ_Result r) {
      queue.poll();
      r.r1 = parking;
    }

    @Actor
    public void producer(ZZ_Result r) {
      parking = true;
      r.r2 = !queue.contains(1);
    }
  }
}
