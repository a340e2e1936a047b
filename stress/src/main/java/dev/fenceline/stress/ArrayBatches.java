package dev.fenceline.stress;

import static dev.fenceline.stress.Queues.holding;
import static dev.fenceline.stress.Queues.orZero;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.queue.BoundedQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.MpscQueue;
import dev.fenceline.queue.SpscQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** {@code offerFrom} and {@code pollInto}. */
public final class ArrayBatches {
  private ArrayBatches() {}

  private static int sumOfBatch(BoundedQueue<Integer> queue) {
    Integer[] batch = {0, 0, 0};
    return queue.pollInto(batch) == 0 ? 0 : batch[0] + batch[1] + batch[2];
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with its contents.")
  @Outcome(expect = FORBIDDEN, desc = "An element was seen unbuilt.")
  @State
  public static class ABatchPublishes {
    final BoundedQueue<int[]> queue = new MpmcQueue<>(2);

    @Actor
    public void producer() {
      int unused = queue.offerFrom(new int[][] {{1}, {1}});
    }

    @Actor
    public void consumer(I_Result r) {
      int[][] batch = new int[2][];
      int count = queue.pollInto(batch);
      r.r1 = count == 0 ? -1 : batch[count - 1][0];
    }
  }

  /** A sole consumer watches the slots, so the claim does not publish for it. */
  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with its contents.")
  @Outcome(expect = FORBIDDEN, desc = "An element was seen unbuilt.")
  @State
  public static class ABatchPublishesToASoleConsumer {
    final BoundedQueue<int[]> queue = new MpscQueue<>(2);

    @Actor
    public void producer() {
      int unused = queue.offerFrom(new int[][] {{1}, {1}});
    }

    @Actor
    public void consumer(I_Result r) {
      int[][] batch = new int[2][];
      int count = queue.pollInto(batch);
      r.r1 = count == 0 ? -1 : batch[count - 1][0];
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with its contents.")
  @Outcome(expect = FORBIDDEN, desc = "An element was seen unbuilt.")
  @State
  public static class ASoleProducersBatchPublishes {
    final BoundedQueue<int[]> queue = new SpscQueue<>(2);

    @Actor
    public void producer() {
      int unused = queue.offerFrom(new int[][] {{1}, {1}});
    }

    @Actor
    public void consumer(I_Result r) {
      int[][] batch = new int[2][];
      int count = queue.pollInto(batch);
      r.r1 = count == 0 ? -1 : batch[count - 1][0];
    }
  }

  /** The second batch goes into slots that the consumer may still be emptying. */
  @JCStressTest
  @Outcome(id = "0", expect = ACCEPTABLE, desc = "What went in came out.")
  @Outcome(expect = FORBIDDEN, desc = "A late clear wiped an element, or one came twice.")
  @State
  public static class SlotsAreReused {
    final BoundedQueue<Integer> queue = holding(new MpmcQueue<>(3), 1, 2, 4);
    int offered;
    int polled;

    @Actor
    public void producer() {
      offered = 7 + 8 * queue.offerFrom(new Integer[] {8, 8, 8});
    }

    @Actor
    public void consumer() {
      polled = sumOfBatch(queue);
    }

    @Arbiter
    public void after(I_Result r) {
      r.r1 = offered - polled - sumOfBatch(queue);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"6", "7"},
      expect = ACCEPTABLE,
      desc = "The batch is all that the poll left.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost or doubled.")
  @State
  public static class ABatchRacesAPoll {
    final BoundedQueue<Integer> queue = holding(new MpmcQueue<>(3), 1, 2, 4);
    int single;
    int batch;

    @Actor
    public void poll() {
      single = orZero(queue.poll());
    }

    @Actor
    public void pollInto() {
      batch = sumOfBatch(queue);
    }

    @Arbiter
    public void after(I_Result r) {
      r.r1 = single + batch == 7 ? batch : -1;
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
      r.r1 = queue.offerFrom(new Integer[] {1}) == 1 && parking;
    }

    @Actor
    public void consumer(ZZ_Result r) {
      parking = true;
      r.r2 = sumOfBatch(queue) == 0;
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
      r.r1 = sumOfBatch(queue) == 1 && parking;
    }

    @Actor
    public void producer(ZZ_Result r) {
      parking = true;
      r.r2 = queue.offerFrom(new Integer[] {2}) == 1;
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there and built.")
  @Outcome(expect = FORBIDDEN, desc = "A supplier's element was seen unbuilt.")
  @State
  public static class FillPublishes {
    final SpscQueue<int[]> queue = new SpscQueue<>(2);

    @Actor
    public void producer() {
      queue.fill(() -> new int[] {1}, 1);
    }

    @Actor
    public void consumer(I_Result r) {
      int[] element = queue.poll();
      r.r1 = element == null ? -1 : element[0];
    }
  }
}
