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
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with its contents.")
  @Outcome(expect = FORBIDDEN, desc = "The element was seen unbuilt.")
  @State
  public static class OfferPublishes {
    final BoundedQueue<int[]> queue = new MpscQueue<>(1);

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
  @Outcome(id = "false, 0", expect = FORBIDDEN, desc = "The only consumer found nothing after all.")
  @Outcome(expect = ACCEPTABLE, desc = "Consistent.")
  @State
  public static class NotEmptyMeansPollable {
    final BoundedQueue<Integer> queue = new MpscQueue<>(1);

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
    final BoundedQueue<Integer> queue = holding(new MpscQueue<>(2), 1);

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

  @JCStressTest
  @Outcome(id = "false, true", expect = FORBIDDEN, desc = "The consumer parks beside an element.")
  @Outcome(expect = ACCEPTABLE, desc = "One of the two notices the other.")
  @State
  public static class NoLostWakeUp {
    final BoundedQueue<Integer> queue = new MpscQueue<>(1);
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
