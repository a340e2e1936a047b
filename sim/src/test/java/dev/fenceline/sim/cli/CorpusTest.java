package dev.fenceline.sim.cli;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CorpusTest {
  @Test
  void agreesWithHerdOnEveryRow() throws IOException {
    Path corpus = Corpus.folder();
    Run run = Run.of("litmus", "--format", "tsv", "--time-limit", 600, corpus);
    assertThat(run.status()).as(run.err()).isZero();
    Map<String, List<String>> ours = new HashMap<>();
    run.rows()
        .forEach(row -> ours.put(corpus.relativize(Path.of(row.get(0))) + " " + row.get(1), row));

    List<String> expected = Files.readAllLines(corpus.resolve("expected.tsv"));
    assertThat(expected).hasSizeGreaterThan(3_000);
    for (String line : expected.subList(1, expected.size())) {
      List<String> want = List.of(line.split("\t", -1));
      String key = Path.of(want.get(0)) + " " + want.get(1);
      List<String> got = ours.get(key);
      assertThat(states(got.get(4))).as(key).containsAll(states(want.get(5)));
      if (want.get(2).equals("exact")) {
        assertThat(states(got.get(4))).as(key).isEqualTo(states(want.get(5)));
        assertThat(got.subList(2, 4)).as(key).isEqualTo(want.subList(3, 5));
      }
    }
  }

  private static Set<Set<String>> states(String column) {
    return Arrays.stream(column.split("\\|"))
        .map(state -> Set.of(state.split(" ")))
        .collect(toSet());
  }
}
