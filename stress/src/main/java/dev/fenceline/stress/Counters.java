package dev.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.atomic.CasCounterArray;
import dev.fenceline.atomic.CasReference;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.JJJ_Result;
import org.openjdk.jcstress.infra.results.JJ_Result;
import org.openjdk.jcstress.infra.results.J_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** {@link CasCounter}, {@link CasCounterArray} and {@link CasReference}. */
public final class Counters {
  private Counters() {}

  @JCStressTest
  @Outcome(
      id = {"1, 10, 10", "1, 0, 1"},
      expect = ACCEPTABLE,
      desc = "One after the other.")
  @Outcome(expect = FORBIDDEN, desc = "An update was lost.")
  @State
  public static class MixedUpdates {
    final CasCounter counter = new CasCounter();

    @Actor
    public void increment(JJJ_Result r) {
      r.r1 = counter.incrementAndGet();
    }

    @Actor
    public void multiply(JJJ_Result r) {
      r.r2 = counter.updateAndGet(value -> 10 * value);
    }

    @Arbiter
    public void total(JJJ_Result r) {
      r.r3 = counter.get();
    }
  }

  @JCStressTest
  @Outcome(id = "3", expect = ACCEPTABLE, desc = "All counted.")
  @Outcome(expect = FORBIDDEN, desc = "An increment was lost.")
  @State
  public static class ThreeIncrements {
    final CasCounter counter = new CasCounter();

    @Actor
    public void add() {
      counter.incrementAndGet();
    }

    @Actor
    public void update() {
      counter.getAndUpdate(value -> value + 1);
    }

    @Actor
    public void accumulate() {
      counter.accumulateAndGet(1, Long::sum);
    }

    @Arbiter
    public void total(J_Result r) {
      r.r1 = counter.get();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"true, false", "false, true"},
      expect = ACCEPTABLE,
      desc = "Exactly one got it.")
  @Outcome(expect = FORBIDDEN, desc = "The limit was passed, or not reached.")
  @State
  public static class LastPermit {
    final CasCounter counter = new CasCounter();

    @Actor
    public void first(ZZ_Result r) {
      r.r1 = counter.tryAdd(1, 1);
    }

    @Actor
    public void second(ZZ_Result r) {
      r.r2 = counter.tryAdd(1, 1);
    }
  }

  @JCStressTest
  @Outcome(id = "2", expect = ACCEPTABLE, desc = "The higher one stays.")
  @Outcome(expect = FORBIDDEN, desc = "The lower one overwrote it.")
  @State
  public static class RunningMaximum {
    final CasCounter counter = new CasCounter();

    @Actor
    public void low() {
      counter.maxAndGet(1);
    }

    @Actor
    public void high() {
      counter.maxAndGet(2);
    }

    @Arbiter
    public void result(J_Result r) {
      r.r1 = counter.get();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 1", "1, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Some interleaving.")
  @Outcome(expect = FORBIDDEN, desc = "A get overtook a set.")
  @State
  public static class SetThenGetIsSequential {
    final CasCounter counter = new CasCounter();
    final CasCounterArray slots = new CasCounterArray(1);

    @Actor
    public void first(JJ_Result r) {
      counter.set(1);
      r.r1 = slots.get(0);
    }

    @Actor
    public void second(JJ_Result r) {
      slots.set(0, 1);
      r.r2 = counter.get();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with the data.")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "Seen without the data written before it.")
  @State
  public static class ReleasePublishes {
    final CasCounter counter = new CasCounter();
    int data;

    @Actor
    public void writer() {
      data = 1;
      counter.lazySet(1);
    }

    @Actor
    public void reader(I_Result r) {
      r.r1 = counter.getAcquire() == 1 ? data : -1;
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with the data.")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "Seen without the data written before it.")
  @State
  public static class UpdatePublishes {
    final CasCounter counter = new CasCounter();
    int data;

    @Actor
    public void writer() {
      data = 1;
      counter.updateAndGet(value -> 1);
    }

    @Actor
    public void reader(I_Result r) {
      r.r1 = counter.get() == 1 ? data : -1;
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with the data.")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "Seen without the data written before it.")
  @State
  public static class SlotReleasePublishes {
    final CasCounterArray slots = new CasCounterArray(2);
    int data;

    @Actor
    public void writer() {
      data = 1;
      slots.setRelease(1, 1);
    }

    @Actor
    public void reader(I_Result r) {
      r.r1 = slots.getAcquire(1) == 1 ? data : -1;
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with the data.")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "Seen without the data written before it.")
  @State
  public static class ReferenceReleasePublishes {
    final CasReference<Boolean> ready = new CasReference<>(false);
    int data;

    @Actor
    public void writer() {
      data = 1;
      ready.setRelease(true);
    }

    @Actor
    public void reader(I_Result r) {
      r.r1 = ready.getAcquire() ? data : -1;
    }
  }

  @JCStressTest
  @Outcome(id = "2, 1", expect = ACCEPTABLE, desc = "All counted, each in its slot.")
  @Outcome(expect = FORBIDDEN, desc = "An update was lost or strayed.")
  @State
  public static class SlotsAreIndependent {
    final CasCounterArray slots = new CasCounterArray(2);

    @Actor
    public void first() {
      slots.incrementAndGet(0);
    }

    @Actor
    public void second() {
      slots.incrementAndGet(1);
      slots.updateAndGet(0, value -> value + 1);
    }

    @Arbiter
    public void totals(JJ_Result r) {
      r.r1 = slots.get(0);
      r.r2 = slots.get(1);
    }
  }

  @JCStressTest
  @Outcome(id = "2", expect = ACCEPTABLE, desc = "Both applied.")
  @Outcome(expect = FORBIDDEN, desc = "An update was lost.")
  @State
  public static class ReferenceUpdates {
    final CasReference<Integer> count = new CasReference<>(0);

    @Actor
    public void first() {
      count.updateAndGet(value -> value + 1);
    }

    @Actor
    public void second() {
      count.accumulateAndGet(1, Integer::sum);
    }

    @Arbiter
    public void total(I_Result r) {
      r.r1 = count.get();
    }
  }
}
