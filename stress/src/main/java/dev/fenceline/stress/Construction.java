package dev.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.atomic.CasCounterArray;
import dev.fenceline.atomic.CasReference;
import dev.fenceline.atomic.MarkableReference;
import dev.fenceline.atomic.StampedReference;
import dev.fenceline.core.Barriers;
import dev.fenceline.queue.BoundedQueue;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.queue.UnboundedMpscQueue;
import dev.fenceline.queue.UnboundedQueue;
import dev.fenceline.striped.StripedAccumulator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.J_Result;

/** Each constructor keeps its stores ahead of a plain store that publishes the object. */
public final class Construction {
  private Construction() {}

  /** An object published through a race. */
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or whole.")
  @Outcome(expect = FORBIDDEN, desc = "Seen half built.")
  public abstract static class Racy<T> {
    @Nullable T published;

    long read(ToLongFunction<T> content) {
      T seen = published;
      Barriers.loadLoad(); // hardware gets this order from the address; Java does not promise it
      return seen == null ? -1 : content.applyAsLong(seen);
    }
  }

  @JCStressTest
  @State
  public static class NewCounter extends Racy<CasCounter> {
    @Actor
    public void create() {
      published = new CasCounter(1);
    }

    @Actor
    public void use(J_Result r) {
      r.r1 = read(seen -> seen.get());
    }
  }

  @JCStressTest
  @State
  public static class EmptyArray extends Racy<CasCounterArray> {
    @Actor
    public void create() {
      published = new CasCounterArray(1);
    }

    @Actor
    public void use(J_Result r) {
      r.r1 = read(seen -> seen.incrementAndGet(0));
    }
  }

  @JCStressTest
  @State
  public static class FilledArray extends Racy<CasCounterArray> {
    @Actor
    public void create() {
      published = new CasCounterArray(new long[] {1});
    }

    @Actor
    public void use(J_Result r) {
      r.r1 = read(seen -> seen.get(0));
    }
  }

  @JCStressTest
  @State
  public static class NewReference extends Racy<CasReference<String>> {
    @Actor
    public void create() {
      published = new CasReference<>("set");
    }

    @Actor
    public void use(J_Result r) {
      r.r1 = read(seen -> seen.get() == null ? 0 : 1);
    }
  }

  @JCStressTest
  @State
  public static class NewStamped extends Racy<StampedReference<String>> {
    @Actor
    public void create() {
      published = new StampedReference<>("set", 1);
    }

    @Actor
    public void use(J_Result r) {
      r.r1 = read(seen -> seen.getStamp());
    }
  }

  @JCStressTest
  @State
  public static class NewMarkable extends Racy<MarkableReference<String>> {
    @Actor
    public void create() {
      published = new MarkableReference<>("set", true);
    }

    @Actor
    public void use(J_Result r) {
      r.r1 = read(seen -> seen.isMarked() ? 1 : 0);
    }
  }

  @JCStressTest
  @State
  public static class NewAccumulator extends Racy<StripedAccumulator> {
    @Actor
    public void create() {
      published = new StripedAccumulator(Math::max, 1);
    }

    @Actor
    public void use(J_Result r) {
      r.r1 = read(seen -> seen.get());
    }
  }

  @JCStressTest
  @State
  public static class EmptyQueue extends Racy<MichaelScottQueue<Integer>> {
    @Actor
    public void create() {
      published = new MichaelScottQueue<>();
    }

    @Actor
    public void use(J_Result r) {
      r.r1 = read(seen -> seen.isEmpty() ? 1 : 0);
    }
  }

  @JCStressTest
  @State
  public static class FilledQueue extends Racy<MichaelScottQueue<Integer>> {
    @Actor
    public void create() {
      published = new MichaelScottQueue<>(List.of(1));
    }

    @Actor
    public void use(J_Result r) {
      r.r1 = read(seen -> seen.size());
    }
  }

  @JCStressTest
  @State
  public static class NewBoundedQueue extends Racy<BoundedQueue<Integer>> {
    @Actor
    public void create() {
      published = new MpmcQueue<>(1);
    }

    @Actor
    public void use(J_Result r) {
      r.r1 = read(seen -> seen.isEmpty() ? seen.fill(() -> 1, 2) : 0);
    }
  }

  @JCStressTest
  @State
  public static class NewUnboundedQueue extends Racy<UnboundedQueue<Integer>> {
    @Actor
    public void create() {
      published = new UnboundedMpscQueue<>();
    }

    @Actor
    public void use(J_Result r) {
      r.r1 = read(seen -> seen.fill(() -> 1, 1));
    }
  }

  @JCStressTest
  @State
  public static class EmptyParkingQueue extends Racy<ParkingQueue<Integer>> {
    @Actor
    public void create() {
      published = new ParkingQueue<>(1);
    }

    @Actor
    public void use(J_Result r) {
      r.r1 = read(seen -> seen.remainingCapacity());
    }
  }

  @JCStressTest
  @State
  public static class FilledParkingQueue extends Racy<ParkingQueue<Integer>> {
    @Actor
    public void create() {
      published = new ParkingQueue<>(List.of(1));
    }

    @Actor
    public void use(J_Result r) {
      r.r1 = read(seen -> seen.size());
    }
  }
}
