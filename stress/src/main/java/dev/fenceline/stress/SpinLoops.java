package dev.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.atomic.CasCounter;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;

/** One thread spins until another raises a flag. */
public final class SpinLoops {
  private SpinLoops() {}

  /** The control: the compiler reads a plain flag once, and the loop never ends. */
  @JCStressTest(Mode.Termination)
  @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "The loop saw the flag.")
  @Outcome(
      id = "STALE",
      expect = ACCEPTABLE_INTERESTING,
      desc = "The load was hoisted out of the loop.")
  @State
  public static class PlainFlag {
    boolean stop;

    @Actor
    public void spin() {
      while (!stop) { // Nothing here, not even onSpinWait, which the compiler treats as a barrier.
      }
    }

    @Signal
    public void signal() {
      stop = true;
    }
  }

  @JCStressTest(Mode.Termination)
  @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "The loop saw the flag.")
  @Outcome(id = "STALE", expect = FORBIDDEN, desc = "An opaque store was never seen.")
  @State
  public static class OpaqueFlag {
    final CasCounter stop = new CasCounter();

    @Actor
    public void spin() {
      while (stop.getOpaque() == 0) {
        Thread.onSpinWait();
      }
    }

    @Signal
    public void signal() {
      stop.setOpaque(1);
    }
  }
}
