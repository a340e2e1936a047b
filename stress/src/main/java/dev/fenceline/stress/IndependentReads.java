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
import org.openjdk.jcstress.infra.results.IIII_Result;
import org.openjdk.jcstress.infra.results.III_Result;

/** Two readers watch two writers. Need they agree on which store came first? */
public final class IndependentReads {
  private IndependentReads() {}

  /** Not with acquire: on POWER a store reaches some cores before others. */
  @JCStressTest
  @Outcome(id = "1, 0, 1, 0", expect = ACCEPTABLE_INTERESTING, desc = "The readers disagree.")
  @Outcome(expect = ACCEPTABLE, desc = "The readers agree.")
  @State
  public static class Acquire {
    final CasCounter x = new CasCounter();
    final CasCounter y = new CasCounter();

    @Actor
    public void writeX() {
      x.setOpaque(1);
    }

    @Actor
    public void writeY() {
      y.setOpaque(1);
    }

    @Actor
    public void readXThenY(IIII_Result r) {
      r.r1 = (int) x.getOpaque();
      Barriers.acquire();
      r.r2 = (int) y.getOpaque();
    }

    @Actor
    public void readYThenX(IIII_Result r) {
      r.r3 = (int) y.getOpaque();
      Barriers.acquire();
      r.r4 = (int) x.getOpaque();
    }
  }

  @JCStressTest
  @Outcome(id = "1, 0, 1, 0", expect = FORBIDDEN, desc = "The readers disagree.")
  @Outcome(expect = ACCEPTABLE, desc = "The readers agree.")
  @State
  public static class Full {
    final CasCounter x = new CasCounter();
    final CasCounter y = new CasCounter();

    @Actor
    public void writeX() {
      x.setOpaque(1);
    }

    @Actor
    public void writeY() {
      y.setOpaque(1);
    }

    @Actor
    public void readXThenY(IIII_Result r) {
      r.r1 = (int) x.getOpaque();
      Barriers.full();
      r.r2 = (int) y.getOpaque();
    }

    @Actor
    public void readYThenX(IIII_Result r) {
      r.r3 = (int) y.getOpaque();
      Barriers.full();
      r.r4 = (int) x.getOpaque();
    }
  }

  /** Release and acquire are transitive: a third thread sees what the second saw. */
  @JCStressTest
  @Outcome(id = "1, 1, 0", expect = FORBIDDEN, desc = "The relayed flag overtook the data.")
  @Outcome(expect = ACCEPTABLE, desc = "A flag is down, or the data came too.")
  @State
  public static class Relay {
    final CasCounter x = new CasCounter();
    final CasCounter y = new CasCounter();
    int data;

    @Actor
    public void writer() {
      data = 1;
      x.setRelease(1);
    }

    @Actor
    public void relay(III_Result r) {
      r.r1 = (int) x.getAcquire();
      y.setRelease(1);
    }

    @Actor
    public void reader(III_Result r) {
      r.r2 = (int) y.getAcquire();
      r.r3 = data;
    }
  }
}
