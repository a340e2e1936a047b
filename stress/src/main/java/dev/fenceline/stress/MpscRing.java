package dev.fenceline.stress;

import static dev.fenceline.stress.Queues.holding;
import static dev.fenceline.stress.Queues.orZero;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.queue.BoundedQueue;
import dev.fenceline.queue.MpscQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.L_Result;
import org.openjdk.jcstress.infra.results.ZI_Result;
import org.openjdk.jcstress.infra.results.ZZI_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** {@link MpscQueue}. A result of 0 stands for null. */
public final class MpscRing {
  private MpscRing() {}

  @JCStressTest
  @State
  public static class OfferPublishes extends Rings.OfferPublishes {
    public OfferPublishes() {
      super(MpscQueue::new);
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
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with its contents.")
  @Outcome(expect = FORBIDDEN, desc = "The element was seen unbuilt.")
  @State
  public static class FillPublishes {
    final BoundedQueue<int[]> queue = new MpscQueue<>(1);

    @Actor
    public void producer() {
      queue.fill(() -> new int[] {1});
    }

    @Actor
    public void consumer(I_Result r) {
      int[] element = queue.poll();
      r.r1 = element == null ? -1 : element[0];
    }
  }

  @JCStressTest
  @State
  public static class NotEmptyMeansPollable extends Rings.NotEmptyMeansPollable {
    public NotEmptyMeansPollable() {
      super(MpscQueue::new);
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
      super(MpscQueue::new);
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
  public static class NoLostWakeUp extends Rings.NoLostWakeUp {
    public NoLostWakeUp() {
      super(MpscQueue::new);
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
  @Outcome(id = "false, true", expect = FORBIDDEN, desc = "The consumer parks beside an element.")
  @Outcome(expect = ACCEPTABLE, desc = "One of the two notices the other.")
  @State
  public static class NoLostWakeUpAfterFill {
    final BoundedQueue<Integer> queue = new MpscQueue<>(1);
    volatile boolean parking;

    @Actor
    public void producer(ZZ_Result r) {
      queue.fill(() -> 1);
      r.r1 = parking;
    }

    @Actor
    public void consumer(ZZ_Result r) {
      parking = true;
      r.r2 = queue.poll() == null;
    }
  }

  @JCStressTest
  @Outcome(
      id = {"true, false, 1", "false, true, 2"},
      expect = ACCEPTABLE,
      desc = "One got it.")
  @Outcome(expect = FORBIDDEN, desc = "Both or neither did.")
  @State
  public static class TheLastSlot {
    final BoundedQueue<Integer> queue = new MpscQueue<>(1);

    @Actor
    public void first(ZZI_Result r) {
      r.r1 = queue.offer(1);
    }

    @Actor
    public void second(ZZI_Result r) {
      r.r2 = queue.offer(2);
    }

    @Arbiter
    public void after(ZZI_Result r) {
      r.r3 = orZero(queue.poll());
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1", "2"},
      expect = ACCEPTABLE,
      desc = "The first of the two.")
  @Outcome(expect = FORBIDDEN, desc = "A slow producer hid a finished offer.")
  @State
  public static class AClaimedSlotIsAwaited {
    final BoundedQueue<Integer> queue = new MpscQueue<>(2);

    @Actor
    public void producer() {
      queue.add(1);
    }

    @Actor
    public void producerAndConsumer(I_Result r) {
      queue.add(2);
      r.r1 = orZero(queue.poll());
    }
  }

  @JCStressTest
  @Outcome(
      id = {"\\[1, 1, 2\\]", "\\[2, 1, 1\\]"},
      expect = ACCEPTABLE,
      desc = "The batch is in one piece.")
  @Outcome(expect = FORBIDDEN, desc = "An element was overwritten.")
  @State
  public static class FillAgainstOffer {
    final BoundedQueue<Integer> queue = new MpscQueue<>(3);

    @Actor
    public void batch() {
      queue.fill(() -> 1, 2);
    }

    @Actor
    public void single() {
      queue.add(2);
    }

    @Arbiter
    public void after(L_Result r) {
      r.r1 = queue.toString();
    }
  }

  /** The second producer may trust a horizon that the first found. */
  @JCStressTest
  @Outcome(id = "0", expect = ACCEPTABLE, desc = "What went in came out.")
  @Outcome(expect = FORBIDDEN, desc = "A late clear wiped an element.")
  @State
  public static class RoomFoundByAnother {
    final BoundedQueue<Integer> queue = holding(new MpscQueue<>(3), 1, 2, 4);
    int first;
    int second;
    int polled;
    boolean once; // plain, so that it orders nothing

    @Actor
    public void consumer() {
      polled = queue.remove() + queue.remove() + queue.remove();
    }

    @Actor
    public void firstProducer() {
      first = queue.offer(8) ? 8 : 0;
      once = true;
      first += queue.offer(32) ? 32 : 0;
    }

    @Actor
    public void secondProducer() {
      second = once && queue.offer(16) ? 16 : 0;
    }

    @Arbiter
    public void after(I_Result r) {
      r.r1 =
          7
              + first
              + second
              - polled
              - orZero(queue.poll())
              - orZero(queue.poll())
              - orZero(queue.poll());
    }
  }
}
