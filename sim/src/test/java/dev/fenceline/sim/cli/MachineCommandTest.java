package dev.fenceline.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MachineCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"x86, tso", "weak, rmo"})
  void theCorpusStaysWithinTheModel(String machine, String model) {
    List<List<String>> allowed =
        Run.of("litmus", "--format", "tsv", "--model", model, Corpus.folder()).rows();
    List<List<String>> seen =
        Run.of("litmus", "--format", "tsv", "--machine", machine, "--runs", 100, Corpus.folder())
            .rows();
    assertThat(seen).hasSameSizeAs(allowed).hasSizeGreaterThan(700);
    for (int i = 0; i < seen.size(); i++) {
      assertThat(seen.get(i).get(4).split("\\|"))
          .as(seen.get(i).get(0))
          .isSubsetOf(allowed.get(i).get(4).split("\\|"));
    }
  }

  @Test
  void x86BuffersStoresUntilAFence() {
    assertThat(Run.of("litmus", "--machine", "x86", "store-buffering").out())
        .contains("Sometimes", "Core 0 puts x = 1 in its store buffer.");
    assertThat(observation("x86", "store-buffering-mfence")).isEqualTo("Never");
    assertThat(observation("x86", "message-passing")).isEqualTo("Never");
  }

  @Test
  void weakPassesAStaleMessageInTwoWays() throws IOException {
    assertThat(Run.of("litmus", "--machine", "weak", messagePassing("NOP", "LFENCE")).out())
        .contains("Sometimes", "buffer writes flag = 1 to the cache, ahead of an earlier store");
    assertThat(Run.of("litmus", "--machine", "weak", messagePassing("SFENCE", "NOP")).out())
        .contains(
            "Sometimes", "loads data: 0, from an old copy, whose invalidation is still queued");
    assertThat(observation("weak", messagePassing("SFENCE", "LFENCE"))).isEqualTo("Never");
  }

  private Path messagePassing(String writer, String reader) throws IOException {
    return Files.writeString(
        folder.resolve("mp.litmus"),
        "X86 MP {} P0|P1; MOV [data],$1|MOV EAX,[flag]; %s|%s; MOV [flag],$1|MOV EBX,[data]; exists 1:EAX=1 /\\ 1:EBX=0"
            .formatted(writer, reader));
  }

  private static String observation(String machine, Object test) {
    return Run.of("litmus", "--format", "tsv", "--machine", machine, test).rows().get(0).get(3);
  }

  @Test
  void aSeedFixesARun() {
    IntFunction<String> run =
        seed -> Run.of("litmus", "--machine", "weak", "--seed", seed, "message-passing").out();
    assertThat(run.apply(1)).isEqualTo(run.apply(1)).isNotEqualTo(run.apply(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--machine arm                          | there is no machine 'arm'",
        "--machine x86 --set line-bytes=48      | line-bytes must be a power of two",
        "--machine x86 --set ways=0             | ways must be a whole number from 1",
        "--machine x86 --set atomic=-1          | atomic must be a number of cycles",
        "--machine x86 --set speed=9            | there is no setting 'speed'",
        "--machine x86 --set invalidate-queue=4 | invalidate-queue must be 0 on x86",
        "--machine x86 --runs 0                 | runs must be at least 1",
        "--machine x86 --model tso              | not both",
        "--set ways=2                           | need --machine"
      })
  void nonsenseIsRefusedByName(String options, String cause) {
    Run run = Run.of((Object[]) ("litmus " + options + " iriw").split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
