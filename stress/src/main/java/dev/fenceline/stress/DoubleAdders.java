package dev.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.striped.RarePaths;
import dev.fenceline.striped.StripedDoubleAdder;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.DD_Result;
import org.openjdk.jcstress.infra.results.D_Result;
import org.openjdk.jcstress.infra.results.I_Result;

/** {@link StripedDoubleAdder}. */
public final class DoubleAdders {
  private DoubleAdders() {}

  @JCStressTest
  @Outcome(id = "3.0", expect = ACCEPTABLE, desc = "Both count.")
  @Outcome(expect = FORBIDDEN, desc = "An add was lost.")
  @State
  public static class AddsAllCount {
    final StripedDoubleAdder adder = new StripedDoubleAdder();

    @Actor
    public void one() {
      adder.add(1);
    }

    @Actor
    public void other() {
      adder.add(2);
    }

    @Arbiter
    public void sum(D_Result r) {
      r.r1 = adder.sum();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with the data.")
  @Outcome(expect = FORBIDDEN, desc = "Seen without the data written before it.")
  @State
  public static class OwnerAddPublishes {
    final StripedDoubleAdder adder = new StripedDoubleAdder();
    int data;

    @Actor
    public void writer() {
      RarePaths.becomeBusy(adder);
      data = 1;
      adder.add(1);
    }

    @Actor
    public void reader(I_Result r) {
      r.r1 = adder.sum() == 1 ? data : -1;
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0.0, Infinity", "Infinity, 1.0", "Infinity, 0.0"},
      expect = ACCEPTABLE,
      desc = "Each add is in one place.")
  @Outcome(expect = FORBIDDEN, desc = "The infinity left a trace, or an add was lost.")
  @State
  public static class DrainLeavesNoTrace {
    final StripedDoubleAdder adder = new StripedDoubleAdder();

    @Actor
    public void owner() {
      RarePaths.becomeBusy(adder);
      adder.add(Double.POSITIVE_INFINITY);
      adder.add(1);
    }

    @Actor
    public void drain(DD_Result r) {
      r.r1 = adder.sumThenReset();
    }

    @Arbiter
    public void rest(DD_Result r) {
      r.r2 = adder.sum();
    }
  }

  @JCStressTest
  @Outcome(id = "64.5", expect = ACCEPTABLE, desc = "Each add is in one place.")
  @Outcome(expect = FORBIDDEN, desc = "One was lost or counted twice.")
  @State
  public static class DrainBesideAFold {
    final StripedDoubleAdder adder = new StripedDoubleAdder();
    double drained;

    /** The next add to the first cell must fold its ring. */
    public DrainBesideAFold() {
      RarePaths.fillRing(adder);
    }

    @Actor
    public void owner() {
      RarePaths.addAsOwner(adder, 0.5);
    }

    @Actor
    public void drain() {
      drained = adder.sumThenReset();
    }

    @Arbiter
    public void rest(D_Result r) {
      r.r1 = drained + adder.sum();
    }
  }

  @JCStressTest
  @Outcome(id = "0", expect = FORBIDDEN, desc = "Seen without the data written before it.")
  @Outcome(expect = ACCEPTABLE, desc = "Not there yet, or there with the data.")
  @State
  public static class FirstAddPublishes {
    final StripedDoubleAdder adder = new StripedDoubleAdder();
    int data;

    @Actor
    public void writer() {
      data = 1;
      adder.add(1);
    }

    @Actor
    public void reader(I_Result r) {
      r.r1 = adder.sum() == 1 ? data : -1;
    }
  }

  @JCStressTest
  @Outcome(
      id = {"64.0", "64.5"},
      expect = ACCEPTABLE,
      desc = "With the last add or without.")
  @Outcome(
      expect = FORBIDDEN,
      desc = "The ring was overwritten under the reader, or a total seen too soon.")
  @State
  public static class SumBesideAFold {
    final StripedDoubleAdder adder = new StripedDoubleAdder();

    public SumBesideAFold() {
      RarePaths.fillRing(adder);
    }

    @Actor
    public void owner() {
      RarePaths.addAsOwner(adder, 0.5);
    }

    @Actor
    public void reader(D_Result r) {
      r.r1 = adder.sum();
    }
  }
}
