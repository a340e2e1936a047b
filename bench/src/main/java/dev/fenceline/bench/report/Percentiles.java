package dev.fenceline.bench.report;

import java.util.List;
import org.openjdk.jmh.util.ListStatistics;
import org.openjdk.jmh.util.MultisetStatistics;
import org.openjdk.jmh.util.Statistics;

/**
 * Gives a percentile the error that JMH does not, by leaving out one iteration at a time: the
 * jackknife. A mean of each iteration's percentile would not do. When the scheduler leaves two
 * spinning threads on one CPU, an iteration has a few samples, each of milliseconds.
 */
final class Percentiles {
  private static final double CONFIDENCE = 0.999;
  private static final int NONE = -1;

  private Percentiles() {}

  /** Returns the percentile of all the iterations' samples together. */
  static Estimate of(List<Statistics> iterations, double rank) {
    int count = iterations.size();
    double whole = without(NONE, iterations, rank);
    ListStatistics pseudoValues = new ListStatistics();
    for (int i = 0; i < count; i++) {
      pseudoValues.addValue(count * whole - (count - 1) * without(i, iterations, rank));
    }
    return new Estimate(whole, pseudoValues.getMeanErrorAt(CONFIDENCE));
  }

  private static double without(int omitted, List<Statistics> iterations, double rank) {
    MultisetStatistics pool = new MultisetStatistics();
    for (int i = 0; i < iterations.size(); i++) {
      if (i != omitted) {
        iterations
            .get(i)
            .getRawData()
            .forEachRemaining(sample -> pool.addValue(sample.getKey(), sample.getValue()));
      }
    }
    return pool.getPercentile(rank);
  }
}
