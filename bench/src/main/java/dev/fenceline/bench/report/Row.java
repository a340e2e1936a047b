package dev.fenceline.bench.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One line of results.
 *
 * @param scores one for each of the field's sides, in order
 * @param isTime whether scores are nanoseconds, and not millions of operations a second
 */
public record Row(Comparison comparison, String work, boolean isTime, List<Score> scores) {
  /** What one side achieved, and the bytes that it allocated for each operation. */
  record Score(Estimate value, double bytes) {}

  /** Groups rows by their rivals, in the order of the fields. */
  static Map<Field, List<Row>> byField(List<Row> rows) {
    return rows.stream().collect(groupingBy(row -> row.comparison.field(), TreeMap::new, toList()));
  }

  Score ours() {
    return scores.get(0);
  }

  Score bestRival() {
    List<Field.Side> sides = comparison.field().sides();
    return IntStream.range(0, scores.size())
        .filter(i -> sides.get(i).isRival())
        .mapToObj(scores::get)
        .max(Comparator.comparingDouble(score -> (isTime ? -1 : 1) * score.value.value()))
        .orElseThrow();
  }

  /** Above 1, we are the faster. */
  Estimate ratio() {
    return isTime ? bestRival().value.over(ours().value) : ours().value.over(bestRival().value);
  }

  /** A ratio whose error spans 1 is a tie. */
  String result() {
    return ratio().against(1, "win", "tie", "LOSS");
  }

  String name() {
    return work + " x" + comparison.threads();
  }
}
