package dev.fenceline.bench.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One line of results.
 *
 * @param scores one for each of the field's sides, in order
 */
public record Row(Comparison comparison, Measure measure, List<Score> scores) {
  /** What one side measured in each turn of each fork, and the bytes that an operation took. */
  record Score(List<double[]> forks, double bytes) {
    Estimate estimate() {
      return Estimate.ofTurns(forks);
    }
  }

  /** Groups rows by their rivals, in the order of the fields. */
  static Map<Field, List<Row>> byField(List<Row> rows) {
    return rows.stream().collect(groupingBy(row -> row.comparison.field(), TreeMap::new, toList()));
  }

  Score ours() {
    return scores.get(0);
  }

  Score theirs() {
    return scores.get(bestRival());
  }

  String peer() {
    return comparison.classOf(comparison.field().sides().get(bestRival()));
  }

  private int bestRival() {
    List<Field.Side> sides = comparison.field().sides();
    return IntStream.range(0, scores.size())
        .filter(side -> sides.get(side).isRival())
        .boxed()
        .min(Comparator.comparingDouble(side -> ratioTo(scores.get(side)).value()))
        .orElseThrow();
  }

  /** Above 1, we are the better. */
  Estimate ratio() {
    return ratioTo(theirs());
  }

  private Estimate ratioTo(Score rival) {
    List<double[]> above = (measure.isTime ? rival : ours()).forks;
    List<double[]> below = (measure.isTime ? ours() : rival).forks;
    return Estimate.ofTurns(
        IntStream.range(0, above.size())
            .mapToObj(fork -> divide(above.get(fork), below.get(fork)))
            .toList());
  }

  private static double[] divide(double[] above, double[] below) {
    return IntStream.range(0, above.length).mapToDouble(i -> above[i] / below[i]).toArray();
  }

  /** A ratio whose error spans 1 is a tie. */
  String result() {
    return ratio().against(1, "win", "tie", "loss");
  }

  double target() {
    return Objects.requireNonNull(comparison.targets().get(measure));
  }

  String work() {
    return comparison.work() + measure.suffix;
  }

  String name() {
    return work() + " x" + comparison.threads();
  }
}
