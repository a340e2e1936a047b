package dev.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.striped.RarePaths;
import dev.fenceline.striped.StripedAccumulator;
import dev.fenceline.striped.StripedAdder;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.JJJ_Result;
import org.openjdk.jcstress.infra.results.JJ_Result;
import org.openjdk.jcstress.infra.results.J_Result;

/**
 * {@link StripedAdder} and {@link StripedAccumulator}, with {@link RarePaths} forcing the rare
 * paths.
 */
public final class Stripes {
  private Stripes() {}

  @JCStressTest
  @Outcome(id = "7", expect = ACCEPTABLE, desc = "All counted.")
  @Outcome(expect = FORBIDDEN, desc = "An add was lost.")
  @State
  public static class ThreeAdds {
    final StripedAdder adder = new StripedAdder();

    @Actor
    public void one() {
      adder.add(1);
    }

    @Actor
    public void two() {
      adder.add(2);
    }

    @Actor
    public void four() {
      adder.add(4);
    }

    @Arbiter
    public void total(J_Result r) {
      r.r1 = adder.sum();
    }
  }

  @JCStressTest
  @Outcome(id = "3", expect = ACCEPTABLE, desc = "Both adds are in the table that won.")
  @Outcome(expect = FORBIDDEN, desc = "An add went to a lost table.")
  @State
  public static class RacingTableCreation {
    final StripedAdder adder = new StripedAdder();

    @Actor
    public void first() {
      RarePaths.collide(adder);
      adder.add(1);
    }

    @Actor
    public void second() {
      RarePaths.collide(adder);
      adder.add(2);
    }

    @Arbiter
    public void total(J_Result r) {
      r.r1 = adder.sum();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"2, 3", "3, 3"},
      expect = ACCEPTABLE,
      desc = "Old cells are kept.")
  @Outcome(expect = FORBIDDEN, desc = "An add stayed behind in the old table.")
  @State
  public static class AddDuringGrowth {
    final StripedAdder adder = RarePaths.withTable(new StripedAdder());

    @Actor
    public void add() {
      adder.add(1);
    }

    @Actor
    public void grow(JJ_Result r) {
      RarePaths.collide(adder);
      RarePaths.collide(adder);
      adder.add(2);
      r.r1 = adder.sum();
    }

    @Arbiter
    public void total(JJ_Result r) {
      r.r2 = adder.sum();
    }
  }

  @JCStressTest
  @Outcome(id = "3", expect = ACCEPTABLE, desc = "One owner at a time.")
  @Outcome(expect = FORBIDDEN, desc = "Two owners overwrote each other.")
  @State
  public static class RacingClaims {
    final StripedAdder adder = new StripedAdder();

    @Actor
    public void first() {
      RarePaths.becomeBusy(adder);
      RarePaths.claimSeat(adder);
      adder.add(1);
    }

    @Actor
    public void second() {
      RarePaths.becomeBusy(adder);
      RarePaths.claimSeat(adder);
      adder.add(2);
    }

    @Arbiter
    public void total(J_Result r) {
      r.r1 = adder.sum();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 3", "1, 2", "3, 0"},
      expect = ACCEPTABLE,
      desc = "Each add was drained or kept.")
  @Outcome(expect = FORBIDDEN, desc = "An add was lost or counted twice.")
  @State
  public static class DrainRacesOwner {
    final StripedAdder adder = RarePaths.withTable(new StripedAdder());

    @Actor
    public void owner() {
      RarePaths.claimSeat(adder);
      adder.add(1);
      adder.add(2);
    }

    @Actor
    public void drain(JJ_Result r) {
      r.r1 = adder.sumThenReset();
    }

    @Arbiter
    public void rest(JJ_Result r) {
      r.r2 = adder.sum();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 0, 0", "0, 1, 0"},
      expect = ACCEPTABLE,
      desc = "Exactly one took the add.")
  @Outcome(expect = FORBIDDEN, desc = "The add was lost or counted twice.")
  @State
  public static class RacingDrains {
    final StripedAdder adder = RarePaths.withTable(new StripedAdder());

    @Actor
    public void owner(JJJ_Result r) {
      RarePaths.claimSeat(adder);
      adder.add(1);
      r.r1 = adder.sumThenReset();
    }

    @Actor
    public void drain(JJJ_Result r) {
      r.r2 = adder.sumThenReset();
    }

    @Arbiter
    public void rest(JJJ_Result r) {
      r.r3 = adder.sum();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with the data.")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "Seen without the data written before it.")
  @State
  public static class GuestAddPublishes {
    final StripedAdder adder = new StripedAdder();
    int data;

    @Actor
    public void writer() {
      data = 1;
      adder.increment();
    }

    @Actor
    public void reader(I_Result r) {
      r.r1 = adder.sum() == 1 ? data : -1;
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with the data.")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "Seen without the data written before it.")
  @State
  public static class OwnerAddPublishes {
    final StripedAdder adder = RarePaths.withTable(new StripedAdder());
    int data;

    @Actor
    public void writer() {
      data = 1;
      RarePaths.claimSeat(adder);
      adder.increment();
    }

    @Actor
    public void reader(I_Result r) {
      r.r1 = adder.sum() == 1 ? data : -1;
    }
  }

  @JCStressTest
  @Outcome(id = "6", expect = ACCEPTABLE, desc = "Both factors, and new cells hold the identity.")
  @Outcome(expect = FORBIDDEN, desc = "A factor was lost, or a cell was seen unbuilt.")
  @State
  public static class AccumulateDuringTableCreation {
    final StripedAccumulator product = new StripedAccumulator((left, right) -> left * right, 1);

    @Actor
    public void first() {
      RarePaths.collide(product);
      product.accumulate(2);
    }

    @Actor
    public void second() {
      product.accumulate(3);
    }

    @Arbiter
    public void total(J_Result r) {
      r.r1 = product.get();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 5", "5, 0"},
      expect = ACCEPTABLE,
      desc = "Drained or kept.")
  @Outcome(expect = FORBIDDEN, desc = "Lost or counted twice.")
  @State
  public static class AccumulatorDrain {
    final StripedAccumulator maximum = new StripedAccumulator(Math::max, 0);

    @Actor
    public void accumulate() {
      maximum.accumulate(5);
    }

    @Actor
    public void drain(JJ_Result r) {
      r.r1 = maximum.getThenReset();
    }

    @Arbiter
    public void rest(JJ_Result r) {
      r.r2 = maximum.get();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with the data.")
  @Outcome(expect = FORBIDDEN, desc = "Seen in part, or without the data written before it.")
  @State
  public static class FirstOwnerAddPublishes {
    final StripedAdder adder = new StripedAdder();
    int data;

    @Actor
    public void writer() {
      RarePaths.becomeBusy(adder);
      data = 1;
      adder.add(-1);
    }

    @Actor
    public void reader(J_Result r) {
      long sum = adder.sum();
      r.r1 = sum == 0 ? -1 : sum == -1 ? data : sum;
    }
  }
}
