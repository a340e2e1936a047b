package dev.fenceline.stress;

import static dev.fenceline.stress.Queues.holding;
import static dev.fenceline.stress.Queues.orZero;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.queue.ParkingQueue;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.ZII_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** {@link ParkingQueue}. A test that loses a wake-up never ends. A result of 0 stands for null. */
public final class ParkingQueues {
  private ParkingQueues() {}

  @JCStressTest
  @Outcome(id = "1", expect = ACCEPTABLE, desc = "It arrived.")
  @Outcome(expect = FORBIDDEN, desc = "It did not.")
  @State
  public static class PutWakesTake {
    final BlockingQueue<Integer> queue = new ParkingQueue<>();

    @Actor
    public void producer() {
      queue.add(1);
    }

    @Actor
    public void consumer(I_Result r) {
      r.r1 = uninterrupted(queue::take);
    }
  }

  @JCStressTest
  @Outcome(id = "1, 2", expect = ACCEPTABLE, desc = "Both arrived.")
  @Outcome(expect = FORBIDDEN, desc = "One did not.")
  @State
  public static class PollWakesPut {
    final BlockingQueue<Integer> queue = holding(new ParkingQueue<>(1), 1);

    @Actor
    public void producer() {
      uninterrupted(
          () -> {
            queue.put(2);
            return 0;
          });
    }

    @Actor
    public void consumer(II_Result r) {
      r.r1 = orZero(queue.poll());
    }

    @Arbiter
    public void rest(II_Result r) {
      r.r2 = orZero(queue.poll());
    }
  }

  @JCStressTest
  @Outcome(
      id = {"true, false", "false, true"},
      expect = ACCEPTABLE,
      desc = "One got the last place.")
  @Outcome(expect = FORBIDDEN, desc = "Both did, or neither.")
  @State
  public static class CapacityIsExact {
    final BlockingQueue<Integer> queue = holding(new ParkingQueue<>(2), 1);

    @Actor
    public void one(ZZ_Result r) {
      r.r1 = queue.offer(2);
    }

    @Actor
    public void other(ZZ_Result r) {
      r.r2 = queue.offer(3);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"true, 2, 0", "false, 1, 1"},
      expect = ACCEPTABLE,
      desc = "One of them took the first element.")
  @Outcome(expect = FORBIDDEN, desc = "Both did, or the count is wrong.")
  @State
  public static class RemoveOrPoll {
    final BlockingQueue<Integer> queue = holding(new ParkingQueue<>(2), 1, 2);

    @Actor
    public void remover(ZII_Result r) {
      r.r1 = queue.remove(1);
    }

    @Actor
    public void consumer(ZII_Result r) {
      r.r2 = orZero(queue.poll());
    }

    @Arbiter
    public void rest(ZII_Result r) {
      r.r3 = queue.size();
    }
  }

  @JCStressTest
  @Outcome(
      id = "false, false",
      expect = FORBIDDEN,
      desc = "The element has gone, and its place is not free.")
  @Outcome(expect = ACCEPTABLE, desc = "Some order explains it.")
  @State
  public static class GoneMeansRoom {
    final BlockingQueue<Integer> queue = holding(new ParkingQueue<>(2), 1, 2);

    @Actor
    public void remover() {
      queue.remove(2);
    }

    @Actor
    public void producer(ZZ_Result r) {
      r.r1 = queue.contains(2);
      r.r2 = queue.offer(3);
    }
  }

  @JCStressTest
  @Outcome(id = "1, 1", expect = ACCEPTABLE, desc = "The head found its way.")
  @Outcome(expect = FORBIDDEN, desc = "It did not, or the count is wrong.")
  @State
  public static class UnlinkBesideTheHead {
    final BlockingQueue<Integer> queue = new ParkingQueue<>();

    /** Leaves a second chunk with one element, between the head and a third with two. */
    public UnlinkBesideTheHead() {
      Collections.addAll(queue, 0, 0, 0, 0, 0, 0, 0, 0);
      queue.removeIf(zero -> true);
      Collections.addAll(queue, 9, 0, 0, 0, 0, 0, 0, 0, 1, 2);
      queue.removeIf(element -> element == 0);
    }

    @Actor
    public void remover() {
      queue.remove(9);
    }

    @Actor
    public void consumer(II_Result r) {
      int first = queue.remove();
      r.r1 = first == 9 ? queue.remove() : first;
    }

    @Arbiter
    public void rest(II_Result r) {
      r.r2 = queue.size();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE,
      desc = "Each took one.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost or taken twice.")
  @State
  public static class DrainToOrPoll {
    final BlockingQueue<Integer> queue = holding(new ParkingQueue<>(), 1, 2);

    @Actor
    public void drainer(II_Result r) {
      Queue<Integer> drained = new ArrayDeque<>(1);
      queue.drainTo(drained, 1);
      r.r1 = orZero(drained.peek());
    }

    @Actor
    public void consumer(II_Result r) {
      r.r2 = orZero(queue.poll());
    }
  }

  @JCStressTest
  @Outcome(id = "1", expect = ACCEPTABLE, desc = "It came back whole.")
  @Outcome(id = "-1", expect = ACCEPTABLE, desc = "It was not there yet.")
  @Outcome(expect = FORBIDDEN, desc = "The element was seen unbuilt.")
  @State
  public static class RefusedElementPublishes {
    final BlockingQueue<int[]> queue = new ParkingQueue<>();

    @Actor
    public void refuser() {
      queue.add(new int[] {1});
      try {
        queue.drainTo(Collections.emptyList());
      } catch (UnsupportedOperationException expected) {
        // The element is back in the queue.
      }
    }

    @Actor
    public void consumer(I_Result r) {
      int[] element = queue.poll();
      r.r1 = element == null ? -1 : element[0];
    }
  }

  @CanIgnoreReturnValue
  private static int uninterrupted(Callable<Integer> wait) {
    try {
      return wait.call();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
