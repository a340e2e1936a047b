package dev.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.core.Barriers;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Each thread loads one variable and then stores to the other. */
public final class LoadBuffering {
  private LoadBuffering() {}

  /** The control: AArch64 allows this, though few chips do it. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, 1", "1, 0"},
      expect = ACCEPTABLE,
      desc = "Some interleaving.")
  @Outcome(id = "1, 1", expect = ACCEPTABLE_INTERESTING, desc = "Both stores overtook the loads.")
  @State
  public static class Unfenced {
    final CasCounter x = new CasCounter();
    final CasCounter y = new CasCounter();

    @Actor
    public void first(II_Result r) {
      r.r1 = (int) x.getOpaque();
      y.setOpaque(1);
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = (int) y.getOpaque();
      x.setOpaque(1);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, 1", "1, 0"},
      expect = ACCEPTABLE,
      desc = "Some interleaving.")
  @Outcome(id = "1, 1", expect = FORBIDDEN, desc = "Both stores overtook the loads.")
  @State
  public static class LoadStore {
    final CasCounter x = new CasCounter();
    final CasCounter y = new CasCounter();

    @Actor
    public void first(II_Result r) {
      r.r1 = (int) x.getOpaque();
      Barriers.loadStore();
      y.setOpaque(1);
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = (int) y.getOpaque();
      Barriers.loadStore();
      x.setOpaque(1);
    }
  }

  /** Each of the two includes LoadStore. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, 1", "1, 0"},
      expect = ACCEPTABLE,
      desc = "Some interleaving.")
  @Outcome(id = "1, 1", expect = FORBIDDEN, desc = "Both stores overtook the loads.")
  @State
  public static class AcquireAndRelease {
    final CasCounter x = new CasCounter();
    final CasCounter y = new CasCounter();

    @Actor
    public void first(II_Result r) {
      r.r1 = (int) x.getOpaque();
      Barriers.acquire();
      y.setOpaque(1);
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = (int) y.getOpaque();
      Barriers.release();
      x.setOpaque(1);
    }
  }
}
