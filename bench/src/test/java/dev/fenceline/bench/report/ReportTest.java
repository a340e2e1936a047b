package dev.fenceline.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  @Test
  void relativeErrorsAddInQuadrature() {
    assertThat(new Estimate(200, 6).over(new Estimate(100, 4)).format(2))
        .isEqualTo("2.00 +/- 0.10");
  }

  @ParameterizedTest
  @CsvSource({"1.5, met", "2.05, within error", "1.95, within error", "2.5, missed"})
  void aVerdictClaimsNoMoreThanTheErrorAllows(double target, String verdict) {
    assertThat(new Estimate(2, 0.1).against(target)).isEqualTo(verdict);
  }

  @Test
  void columnsLineUp() {
    Table table = new Table("a", "long");
    table.add("wide", "b");
    assertThat(table).hasToString("| a    | long |\n| ---- | ---- |\n| wide | b    |\n");
  }

  @Test
  void everyComparisonHasItsOwnName() {
    assertThat(Comparison.all()).extracting(Comparison::name).doesNotHaveDuplicates();
  }
}
