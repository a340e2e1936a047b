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
  @State
  public static class OfferPublishes extends Rings.OfferPublishes {
    public OfferPublishes() {
      super(SpscQueue::new);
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

  @JCStressTest
  @State
  public static class ASlotIsReused extends Rings.ASlotIsReused {
    public ASlotIsReused() {
      super(SpscQueue::new);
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
  public static class NotEmptyMeansPollable extends Rings.NotEmptyMeansPollable {
    public NotEmptyMeansPollable() {
      super(SpscQueue::new);
    }

    @Actor
    @Override
    public void producer() {
      super.producer();
    }

    @Actor
    @Override
    public void consumer(ZI_Result r) {
      super.consumer(r);
    }
  }

  @JCStressTest
  @State
  public static class NotFullAndEmpty extends Rings.NotFullAndEmpty {
    public NotFullAndEmpty() {
      super(SpscQueue::new);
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

  @JCStressTest
  @State
  public static class NoLostWakeUp extends Rings.NoLostWakeUp {
    public NoLostWakeUp() {
      super(SpscQueue::new);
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

    @Override
    void barrier() {
      Barriers.storeLoad();
    }
  }

  @JCStressTest
  @State
  public static class NoLostRoom extends Rings.NoLostRoom {
    public NoLostRoom() {
      super(SpscQueue::new);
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

    @Override
    void barrier() {
      Barriers.storeLoad();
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
  @State
  public static class AWalkIsLapped extends Rings.AWalkIsLapped {
    public AWalkIsLapped() {
      super(SpscQueue::new);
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
