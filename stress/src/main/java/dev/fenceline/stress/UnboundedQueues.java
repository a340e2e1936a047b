package dev.fenceline.stress;

import static dev.fenceline.stress.Queues.holding;
import static dev.fenceline.stress.Queues.orZero;
import static dev.fenceline.stress.Queues.worn;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.queue.UnboundedMpmcQueue;
import dev.fenceline.queue.UnboundedMpscQueue;
import dev.fenceline.queue.UnboundedQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.L_Result;
import org.openjdk.jcstress.infra.results.ZI_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** The unbounded array queues. A result of 0 stands for null. */
public final class UnboundedQueues {
  private UnboundedQueues() {}

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with its contents.")
  @Outcome(expect = FORBIDDEN, desc = "The element was seen unbuilt.")
  @State
  public static class OfferPublishes {
    final UnboundedQueue<int[]> queue = new UnboundedMpscQueue<>();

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
  public static class BatchPublishes {
    final UnboundedQueue<int[]> queue = new UnboundedMpmcQueue<>();

    @Actor
    public void producer() {
      int unused = queue.offerFrom(new int[][] {{1}, {1}});
    }

    @Actor
    public void consumer(I_Result r) {
      int[] element = queue.poll();
      r.r1 = element == null ? -1 : element[0];
    }
  }

  @JCStressTest
  @Outcome(
      id = {"\\[1, 2]", "\\[2, 1]"},
      expect = ACCEPTABLE,
      desc = "One took the slot, and the other linked a chunk.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost.")
  @State
  public static class RaceForTheLastSlot {
    final UnboundedQueue<Integer> queue = worn(new UnboundedMpmcQueue<>(), 7);

    @Actor
    public void one() {
      queue.add(1);
    }

    @Actor
    public void other() {
      queue.add(2);
    }

    @Arbiter
    public void contents(L_Result r) {
      r.r1 = queue.toString();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"\\[1, 2, 3]", "\\[3, 1, 2]"},
      expect = ACCEPTABLE,
      desc = "The batch is in one piece.")
  @Outcome(expect = FORBIDDEN, desc = "It was split, or an element lost.")
  @State
  public static class BatchStaysTogether {
    final UnboundedQueue<Integer> queue = new UnboundedMpscQueue<>();

    @Actor
    public void batch() {
      int unused = queue.offerFrom(new Integer[] {1, 2});
    }

    @Actor
    public void single() {
      queue.add(3);
    }

    @Arbiter
    public void contents(L_Result r) {
      r.r1 = queue.toString();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 2, 0", "2, 1, 0"},
      expect = ACCEPTABLE,
      desc = "Each took one.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost or taken twice.")
  @State
  public static class RaceAcrossChunks {
    final UnboundedQueue<Integer> queue = holding(worn(new UnboundedMpmcQueue<>(), 7), 1, 2);

    @Actor
    public void one(III_Result r) {
      r.r1 = orZero(queue.poll());
    }

    @Actor
    public void other(III_Result r) {
      r.r2 = orZero(queue.poll());
    }

    @Arbiter
    public void rest(III_Result r) {
      r.r3 = queue.size();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0", "1"},
      expect = ACCEPTABLE,
      desc = "A size that the queue had.")
  @Outcome(expect = FORBIDDEN, desc = "One that it never had.")
  @State
  public static class SizeAcrossChunks {
    final UnboundedQueue<Integer> queue = worn(new UnboundedMpmcQueue<>(), 8);

    @Actor
    public void user() {
      queue.add(1);
      queue.remove();
    }

    @Actor
    public void observer(I_Result r) {
      r.r1 = queue.size();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 1", "2, 1"},
      expect = ACCEPTABLE,
      desc = "Neither element was lost.")
  @Outcome(expect = FORBIDDEN, desc = "One was.")
  @State
  public static class OfferBehindTheHead {
    final UnboundedQueue<Integer> queue = worn(new UnboundedMpmcQueue<>(), 8);

    @Actor
    public void user(II_Result r) {
      queue.add(1);
      r.r1 = orZero(queue.poll());
    }

    @Actor
    public void late() {
      queue.add(2);
    }

    @Arbiter
    public void rest(II_Result r) {
      r.r2 = queue.size();
    }
  }

  @JCStressTest
  @Outcome(id = "false, true", expect = FORBIDDEN, desc = "The consumer parks beside an element.")
  @Outcome(expect = ACCEPTABLE, desc = "One of the two notices the other.")
  @State
  public static class NoLostWakeUp {
    final UnboundedQueue<Integer> queue = new UnboundedMpscQueue<>();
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

  /** Store buffering, between a poll that needs no CAS and an offer. */
  @JCStressTest
  @Outcome(
      id = "0, 2",
      expect = FORBIDDEN,
      desc = "The producer counts an element that the consumer is past.")
  @Outcome(expect = ACCEPTABLE, desc = "Some order explains it.")
  @State
  public static class EmptyMeansTaken {
    final UnboundedQueue<Integer> queue = holding(new UnboundedMpscQueue<>(), 1);

    @Actor
    public void consumer(II_Result r) {
      queue.remove();
      r.r1 = orZero(queue.poll());
    }

    @Actor
    public void producer(II_Result r) {
      queue.add(2);
      r.r2 = queue.size();
    }
  }

  @JCStressTest
  @Outcome(
      id = "true, 2",
      expect = FORBIDDEN,
      desc = "The producer counts an element that the consumer is past.")
  @Outcome(expect = ACCEPTABLE, desc = "Some order explains it.")
  @State
  public static class IsEmptyMeansTaken {
    final UnboundedQueue<Integer> queue = holding(new UnboundedMpscQueue<>(), 1);

    @Actor
    public void consumer(ZI_Result r) {
      queue.remove();
      r.r1 = queue.isEmpty();
    }

    @Actor
    public void producer(ZI_Result r) {
      queue.add(2);
      r.r2 = queue.size();
    }
  }

  @JCStressTest
  @Outcome(id = "0", expect = FORBIDDEN, desc = "The poll was seen without what led to it.")
  @Outcome(expect = ACCEPTABLE, desc = "Not yet, or with it.")
  @State
  public static class PollPublishes {
    final UnboundedQueue<Integer> queue = holding(new UnboundedMpscQueue<>(), 1);
    int data;

    @Actor
    public void consumer() {
      data = 1;
      queue.remove();
    }

    @Actor
    public void observer(I_Result r) {
      r.r1 = queue.isEmpty() ? data : -1;
    }
  }

  @JCStressTest
  @Outcome(id = "0, 2", expect = FORBIDDEN, desc = "The two disagree on which came first.")
  @Outcome(expect = ACCEPTABLE, desc = "Some order explains it.")
  @State
  public static class ObserversAgree {
    final UnboundedQueue<Integer> queue = holding(new UnboundedMpscQueue<>(), 1);

    @Actor
    public void consumer() {
      queue.remove();
    }

    @Actor
    public void observer(II_Result r) {
      r.r1 = queue.size();
    }

    @Actor
    public void producer(II_Result r) {
      queue.add(2);
      r.r2 = queue.size();
    }
  }
}
