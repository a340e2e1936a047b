package dev.fenceline.stress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every ordering in the primitives is needed by some jcstress test, or has a reason on file. */
class AuditTest {
  private static final String PRIMITIVES =
      "^dev\\.fenceline\\.(atomic|queue|striped|waiting)\\.(?!.*RarePaths)";
  private static final String TESTS = "^dev\\.fenceline\\.stress\\.";

  @Test
  @EnabledIfSystemProperty(named = "verification.audit", matches = "true")
  void whatNoTestNeedsHasAStatedReason() throws IOException {
    Sim audit =
        Sim.run(
            "audit", "--format", "tsv", "--class-path", Sim.CLASS_PATH, "--in", PRIMITIVES, TESTS);
    assertThat(audit.status()).as(audit.err()).isZero();
    Files.writeString(Path.of("target", "audit.tsv"), audit.out());
    assertThat(audit.rows()).anyMatch(row -> row.get(4).equals("needed"));
    assertThat(audit.rows())
        .filteredOn(row -> !row.get(4).equals("needed"))
        .map(
            row ->
                row.get(0).substring(row.get(0).lastIndexOf('.') + 1)
                    + "."
                    + row.get(1)
                    + ": "
                    + row.get(3))
        .as("the orderings that no test needs, against ordering-reasons.txt")
        .containsExactlyInAnyOrderElementsOf(excused());
  }

  /** The file has paragraphs: a reason, and then the orderings that it is for, indented. */
  private static List<String> excused() throws IOException {
    try (InputStream in = AuditTest.class.getResourceAsStream("ordering-reasons.txt")) {
      String text = new String(in.readAllBytes(), UTF_8).replace("\r", "");
      assertThat(text.split("\n\n")).noneMatch(paragraph -> paragraph.startsWith(" "));
      return text.lines().filter(line -> line.startsWith("  ")).map(String::strip).toList();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "MessagePassing$StoreStoreAndLoadLoad | Barriers.storeStore | needed    | without it, .* under pso: forbidden outcome 1, 0.*",
        "MessagePassing$StoreStoreAndLoadLoad | Barriers.loadLoad   | needed    | without it, .* under rmo: forbidden outcome 1, 0.*",
        "StoreBuffering$StoreLoad             | Barriers.storeLoad  | needed    | as acquire, .* under tso: .*; as release, .*",
        "LoadBuffering$LoadStore              | Barriers.loadStore  | needed    | without it, .* under rmo: .*",
        "MessagePassing$Full                  | Barriers.full       | not-shown | as [a-z]+, no test fails.*"
      })
  void aWrappedFenceIsJudgedAtItsCallSite(
      String test, String ordering, String verdict, String witness) {
    String name = Pattern.quote("." + test) + "$";
    assertThat(
            Sim.run(
                    "audit",
                    "--format",
                    "tsv",
                    "--class-path",
                    Sim.CLASS_PATH,
                    "--in",
                    name + "|Barriers$",
                    name)
                .rows())
        .allMatch(row -> row.get(0).endsWith(test) && Integer.parseInt(row.get(2)) > 0)
        .filteredOn(row -> row.get(3).equals(ordering))
        .isNotEmpty()
        .allSatisfy(
            row -> assertThat(row.get(4) + ": " + row.get(5)).matches(verdict + ": " + witness));
  }

  @Test
  void aSearchCutShortShowsNothing() {
    Sim audit =
        Sim.run(
            "audit",
            "--random",
            3,
            "--class-path",
            Sim.CLASS_PATH,
            "--in",
            "MessagePassing.Full$",
            "MessagePassing.Full$");
    assertThat(audit.status()).isEqualTo(3);
    assertThat(audit.out()).contains("incomplete").doesNotContain("not-shown");
    assertThat(Sim.run("audit", "--class-path", Sim.CLASS_PATH, "--in", "Nowhere", ".").err())
        .contains("no class on the class path matches");
  }
}
