package dev.fenceline.stress;

import static dev.fenceline.stress.Queues.holding;
import static dev.fenceline.stress.Queues.orZero;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.queue.BoundedQueue;
import java.util.function.IntFunction;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.openjdk.jcstress.infra.results.ZI_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * What the ring queues' tests have in common, outcomes included. jcstress wants a test to declare
 * its own actors, so each queue's class has those. A result of 0 stands for null.
 */
final class Rings {
  private Rings() {}

  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with its contents.")
  @Outcome(expect = FORBIDDEN, desc = "The element was seen unbuilt.")
  abstract static class OfferPublishes {
    final BoundedQueue<int[]> queue;

    OfferPublishes(IntFunction<BoundedQueue<int[]>> ring) {
      queue = ring.apply(1);
    }

    void producer() {
      queue.add(new int[] {1});
    }

    void consumer(I_Result r) {
      int[] element = queue.poll();
      r.r1 = element == null ? -1 : element[0];
    }
  }

  /** The third element goes where the first was. */
  @Outcome(id = "0", expect = ACCEPTABLE, desc = "What went in came out.")
  @Outcome(expect = FORBIDDEN, desc = "A late clear wiped an element, or one came twice.")
  abstract static class ASlotIsReused {
    final BoundedQueue<Integer> queue;
    int offered;
    int polled;

    ASlotIsReused(IntFunction<BoundedQueue<Integer>> ring) {
      queue = holding(ring.apply(1), 1);
    }

    void producer() {
      offered = 1 + (queue.offer(2) ? 2 : 0) + (queue.offer(4) ? 4 : 0);
    }

    void consumer() {
      polled = orZero(queue.poll()) + orZero(queue.poll());
    }

    void after(I_Result r) {
      r.r1 = offered - polled - orZero(queue.poll());
    }
  }

  @Outcome(id = "false, 0", expect = FORBIDDEN, desc = "The only consumer found nothing after all.")
  @Outcome(expect = ACCEPTABLE, desc = "Consistent.")
  abstract static class NotEmptyMeansPollable {
    final BoundedQueue<Integer> queue;

    NotEmptyMeansPollable(IntFunction<BoundedQueue<Integer>> ring) {
      queue = ring.apply(1);
    }

    void producer() {
      queue.add(1);
    }

    void consumer(ZI_Result r) {
      r.r1 = queue.isEmpty();
      r.r2 = orZero(queue.poll());
    }
  }

  /** Store buffering, with the two ends for flags. */
  @Outcome(id = "false, true", expect = FORBIDDEN, desc = "Full for one and empty for the other.")
  @Outcome(expect = ACCEPTABLE, desc = "Some order explains it.")
  abstract static class NotFullAndEmpty {
    final BoundedQueue<Integer> queue;

    NotFullAndEmpty(IntFunction<BoundedQueue<Integer>> ring) {
      queue = holding(ring.apply(2), 1);
    }

    void producer(ZZ_Result r) {
      queue.add(2);
      r.r1 = queue.offer(3);
    }

    void consumer(ZZ_Result r) {
      queue.remove();
      r.r2 = queue.poll() == null;
    }
  }

  @Outcome(id = "false, true", expect = FORBIDDEN, desc = "The consumer parks beside an element.")
  @Outcome(expect = ACCEPTABLE, desc = "One of the two notices the other.")
  abstract static class NoLostWakeUp {
    final BoundedQueue<Integer> queue;
    volatile boolean parking;

    NoLostWakeUp(IntFunction<BoundedQueue<Integer>> ring) {
      queue = ring.apply(1);
    }

    void producer(ZZ_Result r) {
      queue.add(1);
      barrier();
      r.r1 = parking;
    }

    void consumer(ZZ_Result r) {
      parking = true;
      r.r2 = queue.isEmpty();
    }

    /** For a queue whose own call is no full barrier. */
    void barrier() {}
  }

  @Outcome(id = "false, false", expect = FORBIDDEN, desc = "The producer parks beside a free slot.")
  @Outcome(expect = ACCEPTABLE, desc = "One of the two notices the other.")
  abstract static class NoLostRoom {
    final BoundedQueue<Integer> queue;
    volatile boolean parking;

    NoLostRoom(IntFunction<BoundedQueue<Integer>> ring) {
      queue = holding(ring.apply(1), 1);
    }

    void consumer(ZZ_Result r) {
      queue.remove();
      barrier();
      r.r1 = parking;
    }

    void producer(ZZ_Result r) {
      parking = true;
      r.r2 = queue.offer(2);
    }

    /** For a queue whose own call is no full barrier. */
    void barrier() {}
  }

  @Outcome(
      id = "\\[(1|2|3)?\\], [01]",
      expect = ACCEPTABLE,
      desc = "At most one element, as at any instant.")
  @Outcome(expect = FORBIDDEN, desc = "More than the queue can hold.")
  abstract static class AWalkIsLapped {
    final BoundedQueue<Integer> queue;

    AWalkIsLapped(IntFunction<BoundedQueue<Integer>> ring) {
      queue = holding(ring.apply(1), 1);
    }

    void owner() {
      queue.add(queue.remove() + 1);
      queue.add(queue.remove() + 1);
    }

    void observer(LL_Result r) {
      r.r1 = queue.toString();
      r.r2 = queue.size();
    }
  }
}
