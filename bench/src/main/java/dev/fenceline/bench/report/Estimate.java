package dev.fenceline.bench.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.util.ListStatistics;

/** A measured value and the half-width of its confidence interval. */
public record Estimate(double value, double error) {
  private static final double OVER_TURNS = 0.999;
  private static final double OVER_FORKS = 0.9;

  /** When the scheduler leaves two spinning threads on one CPU, a turn is a thousand times off. */
  private static final double TRIMMED = 0.1;

  public static Estimate of(Result<?> result) {
    return new Estimate(result.getScore(), result.getScoreError());
  }

  /**
   * Returns the trimmed geometric mean of positive samples, given fork by fork. A fork's turns
   * share its compiled code, so the error is that of the forks' means if that is the larger.
   */
  static Estimate ofTurns(List<double[]> forks) {
    double[] logs = logs(forks.stream().flatMapToDouble(DoubleStream::of));
    double error = trimmedError(logs);
    ListStatistics means = new ListStatistics();
    forks.forEach(fork -> means.addValue(trimmedMean(logs(DoubleStream.of(fork)))));
    if (forks.size() > 2) {
      error = Math.max(error, means.getMeanErrorAt(OVER_FORKS));
    }
    double value = Math.exp(trimmedMean(logs));
    return new Estimate(value, value * Math.expm1(error));
  }

  private static double[] logs(DoubleStream samples) {
    return samples.map(Math::log).sorted().toArray();
  }

  private static double trimmedMean(double[] sorted) {
    int cut = (int) (TRIMMED * sorted.length);
    return DoubleStream.of(sorted)
        .skip(cut)
        .limit(sorted.length - 2L * cut)
        .average()
        .orElseThrow();
  }

  /** Tukey and McLaughlin's: that of the samples with the outer ones pulled in, scaled back up. */
  private static double trimmedError(double[] sorted) {
    int cut = (int) (TRIMMED * sorted.length);
    ListStatistics pulledIn = new ListStatistics();
    for (int i = 0; i < sorted.length; i++) {
      pulledIn.addValue(sorted[Math.max(cut, Math.min(i, sorted.length - 1 - cut))]);
    }
    return pulledIn.getMeanErrorAt(OVER_TURNS) * sorted.length / (sorted.length - 2 * cut);
  }

  double relativeError() {
    return error / value;
  }

  /** Says how this ratio stands to a target, without claiming more than the error allows. */
  String against(double target, String above, String unclear, String below) {
    if (value - error > target) {
      return above;
    }
    return value + error < target ? below : unclear;
  }

  public String format(int decimals) {
    String number = "%." + decimals + "f";
    return String.format(Locale.ROOT, number + " +/- " + number, value, error);
  }
}
