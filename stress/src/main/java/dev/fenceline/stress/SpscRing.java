package dev.fenceline.stress;

import static dev.fenceline.stress.Queues.holding;
import static dev.fenceline.stress.Queues.orZero;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.core.Barriers;
import dev.fenceline.queue.BoundedQueue;
import dev.fenceline.queue.SpscQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.openjdk.jcstress.infra.results.ZI_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;
import org.openjdk.jcstress.infra.results.Z_Result;

/** {@link SpscQueue}. A result of 0 stands for null. */
public final class SpscRing {
  private SpscRing() {}

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with its contents.")
  @Outcome(expect = FORBIDDEN, desc = "The element was seen unbuilt.")
  @State
  public static class OfferPublishes {
    final BoundedQueue<int[]> queue = new SpscQueue<>(1);

    @Actor
    public void producer() {
      queue.add(new int[] {1});
    }

    @Actor
    public void consumer(I_Result r) {
      int[] element = queue.poll();
      r.r1 = element == null ? -1 : element[0];
    }
  }

  /**
   * An element's own fields would be seen through its reference, with no barrier in the consumer.
   */
  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or after all that led to it.")
  @Outcome(expect = FORBIDDEN, desc = "The offer did not happen-before the poll.")
  @State
  public static class OfferHappensBeforePoll {
    final BoundedQueue<Integer> queue = new SpscQueue<>(1);
    int beside;

    @Actor
    public void producer() {
      beside = 1;
      queue.add(1);
    }

    @Actor
    public void consumer(I_Result r) {
      r.r1 = queue.poll() == null ? -1 : beside;
    }
  }

  /** The third element goes where the first was. */
  @JCStressTest
  @Outcome(id = "0", expect = ACCEPTABLE, desc = "What went in came out.")
  @Outcome(expect = FORBIDDEN, desc = "A late clear wiped an element, or one came twice.")
  @State
  public static class ASlotIsReused {
    final BoundedQueue<Integer> queue = holding(new SpscQueue<>(1), 1);
    int offered;
    int polled;

    @Actor
    public void producer() {
      offered = 1 + (queue.offer(2) ? 2 : 0) + (queue.offer(4) ? 4 : 0);
    }

    @Actor
    public void consumer() {
      polled = orZero(queue.poll()) + orZero(queue.poll());
    }

    @Arbiter
    public void after(I_Result r) {
      r.r1 = offered - polled - orZero(queue.poll());
    }
  }

  @JCStressTest
  @Outcome(id = "false, 0", expect = FORBIDDEN, desc = "The only consumer found nothing after all.")
  @Outcome(expect = ACCEPTABLE, desc = "Consistent.")
  @State
  public static class NotEmptyMeansPollable {
    final BoundedQueue<Integer> queue = new SpscQueue<>(1);

    @Actor
    public void producer() {
      queue.add(1);
    }

    @Actor
    public void consumer(ZI_Result r) {
      r.r1 = queue.isEmpty();
      r.r2 = orZero(queue.poll());
    }
  }

  /** Store buffering, with the two ends for flags. */
  @JCStressTest
  @Outcome(id = "false, true", expect = FORBIDDEN, desc = "Full for one and empty for the other.")
  @Outcome(expect = ACCEPTABLE, desc = "Some order explains it.")
  @State
  public static class NotFullAndEmpty {
    final BoundedQueue<Integer> queue = holding(new SpscQueue<>(2), 1);

    @Actor
    public void producer(ZZ_Result r) {
      queue.add(2);
      r.r1 = queue.offer(3);
    }

    @Actor
    public void consumer(ZZ_Result r) {
      queue.remove();
      r.r2 = queue.poll() == null;
    }
  }

  /** Store buffering, with the two ends for flags. */
  @JCStressTest
  @Outcome(id = "false, true", expect = FORBIDDEN, desc = "Full for one and empty for the other.")
  @Outcome(expect = ACCEPTABLE, desc = "Some order explains it.")
  @State
  public static class NotFullAndIsEmpty {
    final BoundedQueue<Integer> queue = holding(new SpscQueue<>(2), 1);

    @Actor
    public void producer(ZZ_Result r) {
      queue.add(2);
      r.r1 = queue.offer(3);
    }

    @Actor
    public void consumer(ZZ_Result r) {
      queue.remove();
      r.r2 = queue.isEmpty();
    }
  }

  /** This queue's offer is no barrier, so the idiom needs one. */
  @JCStressTest
  @Outcome(id = "false, true", expect = FORBIDDEN, desc = "The consumer parks beside an element.")
  @Outcome(expect = ACCEPTABLE, desc = "One of the two notices the other.")
  @State
  public static class NoLostWakeUp {
    final BoundedQueue<Integer> queue = new SpscQueue<>(1);
    volatile boolean parking;

    @Actor
    public void producer(ZZ_Result r) {
      queue.add(1);
      Barriers.storeLoad();
      r.r1 = parking;
    }

    @Actor
    public void consumer(ZZ_Result r) {
      parking = true;
      r.r2 = queue.isEmpty();
    }
  }

  @JCStressTest
  @Outcome(id = "false, false", expect = FORBIDDEN, desc = "The producer parks beside a free slot.")
  @Outcome(expect = ACCEPTABLE, desc = "One of the two notices the other.")
  @State
  public static class NoLostRoom {
    final BoundedQueue<Integer> queue = holding(new SpscQueue<>(1), 1);
    volatile boolean parking;

    @Actor
    public void consumer(ZZ_Result r) {
      queue.remove();
      Barriers.storeLoad();
      r.r1 = parking;
    }

    @Actor
    public void producer(ZZ_Result r) {
      parking = true;
      r.r2 = queue.offer(2);
    }
  }

  @JCStressTest
  @Outcome(id = "1, 0", expect = FORBIDDEN, desc = "The tail overtook the element.")
  @Outcome(expect = ACCEPTABLE, desc = "Consistent.")
  @State
  public static class CountedMeansPollable {
    final BoundedQueue<Integer> queue = new SpscQueue<>(2);

    @Actor
    public void producer() {
      queue.add(1);
    }

    @Actor
    public void consumer(II_Result r) {
      r.r1 = queue.size();
      r.r2 = orZero(queue.poll());
    }
  }

  @JCStressTest
  @Outcome(id = "true", expect = FORBIDDEN, desc = "Called empty with the second element in it.")
  @Outcome(expect = ACCEPTABLE, desc = "Consistent.")
  @State
  public static class NotEmptyToAnObserver {
    final BoundedQueue<Integer> queue = holding(new SpscQueue<>(3), 1, 2);

    @Actor
    public void consumer() {
      queue.remove();
    }

    @Actor
    public void observer(Z_Result r) {
      r.r1 = queue.isEmpty();
    }
  }

  @JCStressTest
  @Outcome(
      id = "\\[(1|2|3)?\\], [01]",
      expect = ACCEPTABLE,
      desc = "At most one element, as at any instant.")
  @Outcome(expect = FORBIDDEN, desc = "More than the queue can hold.")
  @State
  public static class AWalkIsLapped {
    final BoundedQueue<Integer> queue = holding(new SpscQueue<>(1), 1);

    @Actor
    public void owner() {
      queue.add(queue.remove() + 1);
      queue.add(queue.remove() + 1);
    }

    @Actor
    public void observer(LL_Result r) {
      r.r1 = queue.toString();
      r.r2 = queue.size();
    }
  }
}
