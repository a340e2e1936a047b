package dev.fenceline.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fenceline.bench.BarrierCost;
import dev.fenceline.bench.bounded.HandOff;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;

class ReportTest {
  private static double[] turns(double... values) {
    return values;
  }

  @Test
  void aDriftThatBothSidesShareCancels() {
    Row row =
        rowOf(
            "work",
            Measure.THROUGHPUT,
            Stream.of(turns(200, 20, 600, 80), turns(100, 10, 300, 40), turns(1, 1, 1, 1), turns(1))
                .map(side -> new Row.Score(List.of(side), 0))
                .toList());
    assertThat(row.ratio().format(2)).isEqualTo("2.00 +/- 0.00");
  }

  @Test
  void forksThatDisagreeWidenTheError() {
    double[] low = DoubleStream.generate(() -> 1).limit(500).toArray();
    double[] high = DoubleStream.generate(() -> 2).limit(500).toArray();
    double[] mixed = IntStream.range(0, 500).mapToDouble(i -> 1 + i % 2).toArray();
    assertThat(Estimate.ofTurns(List.of(mixed, mixed, mixed, mixed)).relativeError())
        .isLessThan(0.05);
    assertThat(Estimate.ofTurns(List.of(low, high, low, high)).relativeError()).isGreaterThan(0.5);
  }

  @Test
  void aStalledTurnIsTrimmed() {
    double[] turns = turns(300, 310, 320, 330, 8_000_000, 300, 310, 320, 330, 315);
    assertThat(Estimate.ofTurns(List.of(turns)).value()).isBetween(310.0, 325.0);
  }

  @Test
  void realForksTakeTurnsAndGiveARatio() throws RunnerException {
    List<Comparison> one =
        Catalogue.all().stream()
            .filter(each -> each.name().equals("counter update, with work, p99 x2"))
            .toList();
    Race race =
        new Race(one, new Effort(1, 3, 90), new PrintStream(OutputStream.nullOutputStream()));
    race.run();
    assertThat(race.rows()).singleElement().matches(row -> row.ratio().value() > 0);
    assertThat(race.rows().get(0).ours().forks().get(0)).hasSize(3);
  }

  @Test
  void aForkThatCannotRunEndsItsHeatWithTheCause() {
    Effort effort = new Effort(1, 1, 90);
    assertThatThrownBy(
            () ->
                Heat.run(
                    List.of(
                        effort.options(BarrierCost.class, "none", 1),
                        effort.options(BarrierCost.class, "missing", 1))))
        .isInstanceOf(RunnerException.class)
        .hasMessageContaining("No benchmarks");
  }

  @Test
  void theSummaryNamesThePeerAndNoTarget() {
    assertThat(RatioTables.summary(List.of(row("work", false, 70, 50, 100, 900))))
        .containsSubsequence("MpscVarHandleArrayQueue", "0.70", "loss")
        .doesNotContain("MISSED", "Target");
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

  /** The scores are ours, those of the two rivals, and the JDK's. Ours vary by 4%. */
  private static Row row(String work, boolean isTime, double... values) {
    List<Row.Score> scores = new ArrayList<>();
    for (double value : values) {
      double factor = scores.isEmpty() ? 1.04 : 1;
      double[] turns =
          IntStream.range(0, 20)
              .mapToDouble(i -> i % 2 == 0 ? value * factor : value / factor)
              .toArray();
      scores.add(new Row.Score(List.of(turns), 24));
    }
    return rowOf(work, isTime ? Measure.P99 : Measure.THROUGHPUT, scores);
  }

  private static Row rowOf(String work, Measure measure, List<Row.Score> scores) {
    Map<String, String> params = Map.of("kind", "MPSC");
    return new Row(
        new Comparison(work, Field.JCTOOLS, "", HandOff.class, 2, params, Map.of(measure, 1.1)),
        measure,
        scores);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 200, 2.00, win, met",
    "false, 103, 1.03, tie, MISSED",
    "false, 70, 0.70, loss, MISSED",
    "true, 25, 2.00, win, met",
    "true, 100, 0.50, loss, MISSED"
  })
  void aRowIsJudgedAgainstTheBestRival(
      boolean isTime, double ours, String ratio, String result, String target) {
    assertThat(RatioTables.of(List.of(row("work", isTime, ours, 50, 100, isTime ? 1 : 900))))
        .containsSubsequence(
            "ArrayBlockingQueue",
            "| " + ratio,
            "| " + result,
            "1.1 " + target,
            isTime ? " ns" : "24 : 24");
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
        .contains("<b> & co x2", "0.01 loss");
  }

  @Test
  void badArgumentsAreRefusedBeforeAnythingRuns(@TempDir Path folder) throws IOException {
    String file = Files.createFile(folder.resolve("file")).toString();
    assertThat(refusal("SPSC", "nonsense")).contains("Nothing matches 'nonsense'");
    assertThat(refusal("--minutes", "-1")).contains("must not be negative");
    assertThat(refusal("(")).contains("Unclosed group");
    assertThat(refusal("--out", file)).contains("Cannot write to " + file);
  }

  private static String refusal(String... arguments) {
    StringWriter err = new StringWriter();
    assertThat(new CommandLine(new Report()).setErr(new PrintWriter(err)).execute(arguments))
        .isEqualTo(2);
    return err.toString();
  }
}
