package dev.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.atomic.CasReference;
import dev.fenceline.atomic.MarkableReference;
import dev.fenceline.atomic.StampedReference;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.LI_Result;
import org.openjdk.jcstress.infra.results.LZ_Result;
import org.openjdk.jcstress.infra.results.ZI_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;
import org.openjdk.jcstress.infra.results.Z_Result;

/** {@link StampedReference} and {@link MarkableReference}. */
public final class Pairs {
  private Pairs() {}

  /** The control: a bare CAS cannot tell that the value went away and came back. */
  @JCStressTest
  @Outcome(
      id = "true, true",
      expect = ACCEPTABLE_INTERESTING,
      desc = "The CAS succeeded across a change.")
  @Outcome(expect = ACCEPTABLE, desc = "No change was missed, as far as we can tell.")
  @State
  public static class BareReferenceMissesAba {
    final CasReference<String> top = new CasReference<>("a");
    final CasCounter changes = new CasCounter();

    @Actor
    public void slow(ZZ_Result r) {
      long before = changes.get();
      String seen = top.get();
      r.r1 = changes.get() != before;
      r.r2 = top.compareAndSet(seen, "c");
    }

    @Actor
    public void awayAndBack() {
      top.set("b");
      changes.incrementAndGet();
      top.set("a");
    }
  }

  @JCStressTest
  @Outcome(
      id = {"true, 1", "false, 2"},
      expect = ACCEPTABLE,
      desc = "The CAS came first, or failed.")
  @Outcome(expect = FORBIDDEN, desc = "The CAS succeeded across a change.")
  @State
  public static class StampDefeatsAba {
    final StampedReference<String> top = new StampedReference<>("a", 0);
    final StampedReference.Snapshot<String> stale = top.snapshot();

    @Actor
    public void slow(ZI_Result r) {
      r.r1 = top.compareAndSet(stale, "c");
    }

    @Actor
    public void awayAndBack() {
      if (top.compareAndSet("a", "b", 0, 1)) {
        top.set("a", 2);
      }
    }

    @Arbiter
    public void stamp(ZI_Result r) {
      r.r2 = top.getStamp();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"a, 0", "b, 1"},
      expect = ACCEPTABLE,
      desc = "Before or after.")
  @Outcome(expect = FORBIDDEN, desc = "One half of each.")
  @State
  public static class StampedHalvesChangeTogether {
    final StampedReference<String> top = new StampedReference<>("a", 0);

    @Actor
    public void writer() {
      top.set("b", 1);
    }

    @Actor
    public void reader(LI_Result r) {
      StampedReference.Snapshot<String> seen = top.snapshot();
      r.r1 = seen.reference();
      r.r2 = seen.stamp();
    }
  }

  @JCStressTest
  @Outcome(id = "true", expect = ACCEPTABLE, desc = "The values matched throughout.")
  @Outcome(expect = FORBIDDEN, desc = "A spurious failure.")
  @State
  public static class StampedCasIgnoresSameValueSet {
    final StampedReference<String> top = new StampedReference<>("a", 0);

    @Actor
    public void set() {
      top.set("a", 0);
    }

    @Actor
    public void swap(Z_Result r) {
      r.r1 = top.compareAndSet("a", "b", 0, 1);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with the data.")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "Seen without the data written before it.")
  @State
  public static class StampPublishes {
    final StampedReference<String> top = new StampedReference<>("a", 0);
    int data;

    @Actor
    public void writer() {
      data = 1;
      top.set("a", 1);
    }

    @Actor
    public void reader(I_Result r) {
      r.r1 = top.getStamp() == 1 ? data : -1;
    }
  }

  /** Harris's rule for lists: a link is either marked or swung, never both. */
  @JCStressTest
  @Outcome(
      id = {"true, false", "false, true"},
      expect = ACCEPTABLE,
      desc = "Exactly one won.")
  @Outcome(expect = FORBIDDEN, desc = "Both won, or neither.")
  @State
  public static class MarkOrSwing {
    final MarkableReference<String> link = new MarkableReference<>("a", false);

    @Actor
    public void mark(ZZ_Result r) {
      r.r1 = link.attemptMark("a", true);
    }

    @Actor
    public void swing(ZZ_Result r) {
      r.r2 = link.compareAndSet("a", "b", false, false);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"a, false", "b, true"},
      expect = ACCEPTABLE,
      desc = "Before or after.")
  @Outcome(expect = FORBIDDEN, desc = "One half of each.")
  @State
  public static class MarkedHalvesChangeTogether {
    final MarkableReference<String> link = new MarkableReference<>("a", false);

    @Actor
    public void writer() {
      link.set("b", true);
    }

    @Actor
    public void reader(LZ_Result r) {
      MarkableReference.Snapshot<String> seen = link.snapshot();
      r.r1 = seen.reference();
      r.r2 = seen.isMarked();
    }
  }

  @JCStressTest
  @Outcome(id = "true", expect = ACCEPTABLE, desc = "The values matched throughout.")
  @Outcome(expect = FORBIDDEN, desc = "A spurious failure.")
  @State
  public static class MarkedCasIgnoresSameValueSet {
    final MarkableReference<String> link = new MarkableReference<>("a", true);

    @Actor
    public void set() {
      link.set("a", true);
    }

    @Actor
    public void swap(Z_Result r) {
      r.r1 = link.compareAndSet("a", "b", true, false);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with the data.")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "Seen without the data written before it.")
  @State
  public static class MarkPublishes {
    final MarkableReference<String> link = new MarkableReference<>("a", false);
    int data;

    @Actor
    public void writer() {
      data = 1;
      link.set("a", true);
    }

    @Actor
    public void reader(I_Result r) {
      r.r1 = link.isMarked() ? data : -1;
    }
  }
}
