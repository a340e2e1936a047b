package dev.fenceline.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.bench.bounded.HandOff;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jmh.util.MultisetStatistics;
import org.openjdk.jmh.util.Statistics;
import picocli.CommandLine;

class ReportTest {
  @Test
  void relativeErrorsAddInQuadrature() {
    assertThat(new Estimate(200, 6).over(new Estimate(100, 4)).format(2))
        .isEqualTo("2.00 +/- 0.10");
  }

  @ParameterizedTest
  @CsvSource({"1.5, met", "2.05, within error", "1.95, within error", "2.5, missed"})
  void aVerdictClaimsNoMoreThanTheErrorAllows(double target, String verdict) {
    assertThat(new Estimate(2, 0.1).against(target, "met", "within error", "missed"))
        .isEqualTo(verdict);
  }

  @Test
  void columnsLineUp() {
    Table table = new Table("a", "long");
    table.add("wide", "b");
    assertThat(table).hasToString("| a    | long |\n| ---- | ---- |\n| wide | b    |\n");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 12, 64, 96})
  void threadCountsFollowTheMachineAndNamesStayUnique(int cpus) {
    assertThat(Catalogue.of(cpus))
        .extracting(Comparison::name)
        .doesNotHaveDuplicates()
        .contains("adder add x" + cpus, "adder add x8", "seqlock read x" + cpus)
        .doesNotContain("seqlock read x" + (cpus + 1));
  }

  /** The scores are ours, those of the two rivals, and the JDK's, each with an error of 3%. */
  private static Row row(String work, boolean isTime, double... values) {
    List<Row.Score> scores =
        DoubleStream.of(values)
            .mapToObj(value -> new Row.Score(new Estimate(value, 0.03 * value), 24))
            .toList();
    return new Row(new Comparison(work, HandOff.class, 2, Map.of(), 1.1), work, isTime, scores);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 200, 2.00, win, met",
    "false, 103, 1.03, tie, MISSED",
    "false, 70, 0.70, LOSS, MISSED",
    "true, 25, 2.00, win, met",
    "true, 100, 0.50, LOSS, MISSED"
  })
  void aRowIsJudgedAgainstTheBestRival(
      boolean isTime, double ours, String ratio, String result, String target) {
    assertThat(RatioTables.of(List.of(row("work", isTime, ours, 50, 100, isTime ? 1 : 900))))
        .containsSubsequence(
            "ArrayBlockingQueue", "| " + ratio, "| " + result, "1.1 " + target, "24 : 24");
  }

  @Test
  void aChartIsWellFormedAndKeepsTextAsText() throws Exception {
    String svg = Chart.of("title", List.of(row("<b> & co", false, 1, 50, 100, 1)));
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)))
                .getDocumentElement()
                .getTextContent())
        .contains("<b> & co x2", "0.01 LOSS");
  }

  @Test
  void badArgumentsAreRefusedBeforeAnythingRuns(@TempDir Path folder) throws IOException {
    String file = Files.createFile(folder.resolve("file")).toString();
    assertThat(refusal("SPSC", "nonsense")).contains("Nothing matches 'nonsense'");
    assertThat(refusal("(")).contains("Unclosed group");
    assertThat(refusal("--out", file)).contains("Cannot write to " + file);
  }

  private static String refusal(String... arguments) {
    StringWriter err = new StringWriter();
    assertThat(new CommandLine(new Report()).setErr(new PrintWriter(err)).execute(arguments))
        .isEqualTo(2);
    return err.toString();
  }

  @Test
  void aDivisorThatMightBeZeroMakesATie() {
    Estimate ratio = new Estimate(400, 20).over(new Estimate(1_000_000, 3_000_000));
    assertThat(ratio.against(1, "win", "tie", "loss")).isEqualTo("tie");
  }

  @Test
  void aStalledIterationCountsOnlyForItsFewSamples() {
    List<Statistics> iterations =
        List.of(samples(300), samples(310), samples(320), samples(330), stalled());
    Estimate median = Percentiles.of(iterations, 50);
    assertThat(median.value()).isBetween(360.0, 370.0);
    assertThat(median.error()).isBetween(10.0, 100.0);
  }

  private static Statistics samples(int fastest) {
    MultisetStatistics samples = new MultisetStatistics();
    IntStream.range(fastest, fastest + 100).forEach(nanos -> samples.addValue(nanos, 100));
    return samples;
  }

  private static Statistics stalled() {
    MultisetStatistics samples = new MultisetStatistics();
    samples.addValue(8_000_000, 25);
    return samples;
  }
}
