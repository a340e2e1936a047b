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
  @State
  public static class OfferPublishes extends Rings.OfferPublishes {
    public OfferPublishes() {
      super(MpmcQueue::new);
    }

    @Actor
    @Override
    public void producer() {
      super.producer();
    }

    @Actor
    @Override
    public void consumer(I_Result r) {
      super.consumer(r);
    }
  }

  @JCStressTest
  @State
  public static class ASlotIsReused extends Rings.ASlotIsReused {
    public ASlotIsReused() {
      super(MpmcQueue::new);
    }

    @Actor
    @Override
    public void producer() {
      super.producer();
    }

    @Actor
    @Override
    public void consumer() {
      super.consumer();
    }

    @Arbiter
    @Override
    public void after(I_Result r) {
      super.after(r);
    }
  }

  @JCStressTest
  @State
  public static class NoLostWakeUp extends Rings.NoLostWakeUp {
    public NoLostWakeUp() {
      super(MpmcQueue::new);
    }

    @Actor
    @Override
    public void producer(ZZ_Result r) {
      super.producer(r);
    }

    @Actor
    @Override
    public void consumer(ZZ_Result r) {
      super.consumer(r);
    }
  }

  @JCStressTest
  @State
  public static class NoLostRoom extends Rings.NoLostRoom {
    public NoLostRoom() {
      super(MpmcQueue::new);
    }

    @Actor
    @Override
    public void consumer(ZZ_Result r) {
      super.consumer(r);
    }

    @Actor
    @Override
    public void producer(ZZ_Result r) {
      super.producer(r);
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
  @State
  public static class AWalkIsLapped extends Rings.AWalkIsLapped {
    public AWalkIsLapped() {
      super(MpmcQueue::new);
    }

    @Actor
    @Override
    public void owner() {
      super.owner();
    }

    @Actor
    @Override
    public void observer(LL_Result r) {
      super.observer(r);
    }
  }
}
