package dev.fenceline.stress;

import static dev.fenceline.stress.Queues.holding;
import static dev.fenceline.stress.Queues.orZero;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.queue.BoundedQueue;
import dev.fenceline.queue.MpmcQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** {@link MpmcQueue}. A result of 0 stands for null. */
public final class MpmcRing {
  private MpmcRing() {}

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with its contents.")
  @Outcome(expect = FORBIDDEN, desc = "The element was seen unbuilt.")
  @State
  public static class OfferPublishes {
    final BoundedQueue<int[]> queue = new MpmcQueue<>(1);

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

  /** The third element goes where the first was. */
  @JCStressTest
  @Outcome(id = "0", expect = ACCEPTABLE, desc = "What went in came out.")
  @Outcome(expect = FORBIDDEN, desc = "A late clear wiped an element, or one came twice.")
  @State
  public static class ASlotIsReused {
    final BoundedQueue<Integer> queue = holding(new MpmcQueue<>(1), 1);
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
  @Outcome(id = "false, true", expect = FORBIDDEN, desc = "The consumer parks beside an element.")
  @Outcome(expect = ACCEPTABLE, desc = "One of the two notices the other.")
  @State
  public static class NoLostWakeUp {
    final BoundedQueue<Integer> queue = new MpmcQueue<>(1);
    volatile boolean parking;

    @Actor
    public void producer(ZZ_Result r) {
      queue.add(1);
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
    final BoundedQueue<Integer> queue = holding(new MpmcQueue<>(1), 1);
    volatile boolean parking;

    @Actor
    public void consumer(ZZ_Result r) {
      queue.remove();
      r.r1 = parking;
    }

    @Actor
    public void producer(ZZ_Result r) {
      parking = true;
      r.r2 = queue.offer(2);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE,
      desc = "Each got one.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost or doubled.")
  @State
  public static class OfferThenPoll {
    final BoundedQueue<Integer> queue = new MpmcQueue<>(2);

    @Actor
    public void first(II_Result r) {
      queue.add(1);
      r.r1 = orZero(queue.poll());
    }

    @Actor
    public void second(II_Result r) {
      queue.add(2);
      r.r2 = orZero(queue.poll());
    }
  }

  /** One thread laps the ring while the other has yet to clear its slot. */
  @JCStressTest
  @Outcome(id = "0", expect = ACCEPTABLE, desc = "What went in came out.")
  @Outcome(expect = FORBIDDEN, desc = "The late clear wiped an element.")
  @State
  public static class ALateClearIsAwaited {
    final BoundedQueue<Integer> queue = holding(new MpmcQueue<>(1), 1);
    int slow;
    int balance;

    @Actor
    public void slowConsumer() {
      slow = orZero(queue.poll());
    }

    @Actor
    public void lapper() {
      balance = 1 + (queue.offer(2) ? 2 : 0) - orZero(queue.poll()) + 4 * queue.fill(() -> 4);
    }

    @Arbiter
    public void after(I_Result r) {
      r.r1 = balance - slow - orZero(queue.poll());
    }
  }

  @JCStressTest
  @Outcome(
      id = {"[23], 1", "3, 2"},
      expect = FORBIDDEN,
      desc = "A peek saw a later lap, and then an earlier one.")
  @Outcome(expect = ACCEPTABLE, desc = "In order.")
  @State
  public static class PeeksNeverRunAhead {
    final BoundedQueue<Integer> queue = holding(new MpmcQueue<>(1), 1);

    @Actor
    public void owner() {
      queue.add(queue.remove() + 1);
      queue.add(queue.remove() + 1);
    }

    @Actor
    public void peeker(II_Result r) {
      r.r1 = orZero(queue.peek());
      r.r2 = orZero(queue.peek());
    }
  }

  /** The second consumer may trust a horizon that the first found. */
  @JCStressTest
  @Outcome(id = "0", expect = ACCEPTABLE, desc = "What went in came out.")
  @Outcome(expect = FORBIDDEN, desc = "An element of the last lap came twice.")
  @State
  public static class ElementsFoundByAnother {
    final BoundedQueue<Integer> queue = holding(new MpmcQueue<>(1), 1);
    int first;
    int second;
    int churned;
    boolean lapped; // plain, so that it orders nothing

    @Actor
    public void firstConsumer() {
      first = orZero(queue.poll());
    }

    @Actor
    public void churner() {
      if (queue.offer(2)) {
        churned = queue.remove() - 6;
        queue.add(4);
        lapped = true;
        churned += orZero(queue.poll());
      }
    }

    @Actor
    public void secondConsumer() {
      second = lapped ? orZero(queue.poll()) : 0;
    }

    @Arbiter
    public void after(I_Result r) {
      r.r1 = 1 - churned - first - second - orZero(queue.poll());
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
    final BoundedQueue<Integer> queue = holding(new MpmcQueue<>(1), 1);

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
