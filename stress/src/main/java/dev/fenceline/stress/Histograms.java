package dev.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.striped.HistogramSnapshot;
import dev.fenceline.striped.RarePaths;
import dev.fenceline.striped.StripedHistogram;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJJ_Result;
import org.openjdk.jcstress.infra.results.JJ_Result;
import org.openjdk.jcstress.infra.results.J_Result;

/** {@link StripedHistogram}, with {@link RarePaths} forcing the rare paths. */
public final class Histograms {
  private Histograms() {}

  @JCStressTest
  @Outcome(id = "2, 2001", expect = ACCEPTABLE, desc = "Both are counted.")
  @Outcome(expect = FORBIDDEN, desc = "A value was lost.")
  @State
  public static class OneBucket {
    final StripedHistogram histogram = new StripedHistogram();

    @Actor
    public void first() {
      histogram.record(1000);
    }

    @Actor
    public void second() {
      histogram.record(1001);
    }

    @Arbiter
    public void total(JJ_Result r) {
      HistogramSnapshot all = histogram.snapshot();
      r.r1 = all.count();
      r.r2 = all.sum();
    }
  }

  @JCStressTest
  @Outcome(id = "1001", expect = ACCEPTABLE, desc = "Both pages are in the table.")
  @Outcome(expect = FORBIDDEN, desc = "A value went to a lost page.")
  @State
  public static class RacingPages {
    final StripedHistogram histogram = new StripedHistogram();

    @Actor
    public void first() {
      histogram.record(1);
    }

    @Actor
    public void second() {
      histogram.record(1000);
    }

    @Arbiter
    public void total(J_Result r) {
      r.r1 = histogram.snapshot().sum();
    }
  }

  @JCStressTest
  @Outcome(id = "3", expect = ACCEPTABLE, desc = "Both are counted.")
  @Outcome(expect = FORBIDDEN, desc = "A value went to a lost stripe.")
  @State
  public static class RacingStripes {
    final StripedHistogram histogram = new StripedHistogram();

    @Actor
    public void first() {
      RarePaths.claimSeat(histogram);
      histogram.record(1);
    }

    @Actor
    public void second() {
      RarePaths.claimSeat(histogram);
      histogram.record(2);
    }

    @Arbiter
    public void total(J_Result r) {
      r.r1 = histogram.snapshot().sum();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 0, 2004", "1, 1001, 1003", "2, 2004, 0"},
      expect = ACCEPTABLE,
      desc = "Each value is whole in one interval.")
  @Outcome(expect = FORBIDDEN, desc = "A value was lost, repeated or split.")
  @State
  public static class OwnerDuringReset {
    final StripedHistogram histogram = new StripedHistogram();

    @Actor
    public void record() {
      RarePaths.claimSeat(histogram);
      histogram.record(1001);
      histogram.record(1003);
    }

    @Actor
    public void reset(JJJ_Result r) {
      HistogramSnapshot interval = histogram.snapshotThenReset();
      r.r1 = interval.count();
      r.r2 = interval.sum();
    }

    @Arbiter
    public void rest(JJJ_Result r) {
      r.r3 = histogram.snapshot().sum();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 2, 0", "0, 3, 0", "3, 0, 0"},
      expect = ACCEPTABLE,
      desc = "Each value is in one interval.")
  @Outcome(expect = FORBIDDEN, desc = "A value was lost or repeated.")
  @State
  public static class RacingResets {
    final StripedHistogram histogram = new StripedHistogram();

    public RacingResets() {
      histogram.record(1);
    }

    @Actor
    public void reset(JJJ_Result r) {
      r.r1 = histogram.snapshotThenReset().sum();
    }

    @Actor
    public void recordAndReset(JJJ_Result r) {
      histogram.record(2);
      r.r2 = histogram.snapshotThenReset().sum();
    }

    @Arbiter
    public void rest(JJJ_Result r) {
      r.r3 = histogram.snapshot().sum();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0", "1"},
      expect = ACCEPTABLE,
      desc = "Before the reset, or after.")
  @Outcome(expect = FORBIDDEN, desc = "A new watermark was taken from old totals.")
  @State
  public static class SnapshotDuringReset {
    final StripedHistogram histogram = new StripedHistogram();

    @Actor
    public void recordAndReset() {
      histogram.record(1);
      histogram.snapshotThenReset();
    }

    @Actor
    public void read(J_Result r) {
      r.r1 = histogram.snapshot().count();
    }
  }

  /** At this precision a bucket of the largest values is full at one. */
  @JCStressTest
  @Outcome(id = "3", expect = ACCEPTABLE, desc = "The new page carries all that the old one had.")
  @Outcome(expect = FORBIDDEN, desc = "A value went to a page that had been replaced.")
  @State
  public static class RecordDuringCarry {
    final StripedHistogram histogram = new StripedHistogram(0.5);

    public RecordDuringCarry() {
      histogram.record(1L << 62);
    }

    @Actor
    public void overflow() {
      histogram.record(1L << 62);
    }

    @Actor
    public void record() {
      histogram.record(Long.MAX_VALUE);
    }

    @Arbiter
    public void total(J_Result r) {
      r.r1 = histogram.snapshot().count();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, 1", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Who counts the value sees what led to it.")
  @Outcome(expect = FORBIDDEN, desc = "The value overtook the store before it.")
  @State
  public static class GuestPublishes {
    final StripedHistogram histogram = new StripedHistogram();
    int data;

    @Actor
    public void record() {
      histogram.record(0);
      data = 1;
      histogram.record(5);
    }

    @Actor
    public void read(JJ_Result r) {
      r.r1 = histogram.snapshot().sum() / 5;
      r.r2 = data;
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, 1", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Who counts the value sees what led to it.")
  @Outcome(expect = FORBIDDEN, desc = "The value overtook the store before it.")
  @State
  public static class OwnerPublishes {
    final StripedHistogram histogram = new StripedHistogram();
    int data;

    @Actor
    public void record() {
      RarePaths.claimSeat(histogram);
      histogram.record(0);
      data = 1;
      histogram.record(5);
    }

    @Actor
    public void read(JJ_Result r) {
      r.r1 = histogram.snapshot().sum() / 5;
      r.r2 = data;
    }
  }
}
