package dev.fenceline.bench.report;

import java.util.Locale;
import org.openjdk.jmh.results.Result;

/** A measured value and the half-width of its 99.9% confidence interval. */
public record Estimate(double value, double error) {
  public static Estimate of(Result<?> result) {
    return new Estimate(result.getScore(), result.getScoreError());
  }

  /**
   * The two were measured in separate JVMs, so their relative errors add in quadrature. That makes
   * little of a divisor which might be zero; such a ratio could be anything, so its error spans 1.
   */
  Estimate over(Estimate divisor) {
    double ratio = value / divisor.value;
    double spread = ratio * Math.hypot(error / value, divisor.error / divisor.value);
    return new Estimate(ratio, divisor.error < divisor.value ? spread : Math.max(spread, 1));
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
