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

/** Each thread stores to its own variable and loads the other's. All accesses are opaque. */
public final class StoreBuffering {
  private StoreBuffering() {}

  /** The control: even x86 shows this, so a harness that does not is blind. */
  @JCStressTest
  @Outcome(
      id = {"0, 1", "1, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Some interleaving.")
  @Outcome(id = "0, 0", expect = ACCEPTABLE_INTERESTING, desc = "Both loads overtook the stores.")
  @State
  public static class Unfenced {
    final CasCounter x = new CasCounter();
    final CasCounter y = new CasCounter();

    @Actor
    public void first(II_Result r) {
      x.setOpaque(1);
      r.r1 = (int) y.getOpaque();
    }

    @Actor
    public void second(II_Result r) {
      y.setOpaque(1);
      r.r2 = (int) x.getOpaque();
    }
  }

  /** No barrier short of StoreLoad helps. */
  @JCStressTest
  @Outcome(
      id = {"0, 1", "1, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Some interleaving.")
  @Outcome(id = "0, 0", expect = ACCEPTABLE_INTERESTING, desc = "Both loads overtook the stores.")
  @State
  public static class ReleaseAndAcquire {
    final CasCounter x = new CasCounter();
    final CasCounter y = new CasCounter();

    @Actor
    public void first(II_Result r) {
      x.setOpaque(1);
      Barriers.release();
      r.r1 = (int) y.getOpaque();
    }

    @Actor
    public void second(II_Result r) {
      y.setOpaque(1);
      Barriers.acquire();
      r.r2 = (int) x.getOpaque();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 1", "1, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Some interleaving.")
  @Outcome(id = "0, 0", expect = FORBIDDEN, desc = "Both loads overtook the stores.")
  @State
  public static class StoreLoad {
    final CasCounter x = new CasCounter();
    final CasCounter y = new CasCounter();

    @Actor
    public void first(II_Result r) {
      x.setOpaque(1);
      Barriers.storeLoad();
      r.r1 = (int) y.getOpaque();
    }

    @Actor
    public void second(II_Result r) {
      y.setOpaque(1);
      Barriers.storeLoad();
      r.r2 = (int) x.getOpaque();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 1", "1, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Some interleaving.")
  @Outcome(id = "0, 0", expect = FORBIDDEN, desc = "Both loads overtook the stores.")
  @State
  public static class Full {
    final CasCounter x = new CasCounter();
    final CasCounter y = new CasCounter();

    @Actor
    public void first(II_Result r) {
      x.setOpaque(1);
      Barriers.full();
      r.r1 = (int) y.getOpaque();
    }

    @Actor
    public void second(II_Result r) {
      y.setOpaque(1);
      Barriers.full();
      r.r2 = (int) x.getOpaque();
    }
  }
}
