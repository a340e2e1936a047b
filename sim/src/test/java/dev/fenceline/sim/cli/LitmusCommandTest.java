package dev.fenceline.sim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LitmusCommandTest {
  private static final String STORE_BUFFERING =
      """
      X86 SB
      { }
       P0          | P1          ;
       MOV [x],$1  | MOV [y],$1  ;
       MOV EAX,[y] | MOV EAX,[x] ;
      exists (0:EAX=0 /\\ 1:EAX=0)
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "store-buffering,          Never  Sometimes Sometimes Sometimes Sometimes",
    "store-buffering-mfence,   Never  Never     Never     Never     Never",
    "store-forwarding,         Never  Sometimes Sometimes Sometimes Sometimes",
    "message-passing,          Never  Never     Sometimes Sometimes Sometimes",
    "message-passing-barriers, Never  Never     Never     Never     Never",
    "load-buffering,           Never  Never     Never     Sometimes Sometimes",
    "thin-air,                 Never  Never     Never     Never     Never",
    "coherence,                Never  Never     Never     Never     Never",
    "plain-loads-disagree,     Never  Never     Never     Never     Sometimes",
    "iriw,                     Never  Never     Never     Never     Sometimes",
    "iriw-volatile,            Never  Never     Never     Never     Never",
    "volatile-recipe,          Always Always    Always    Always    Always",
    "failed-cas,               Never  Sometimes Sometimes Sometimes Sometimes",
    "lost-update,              Sometimes Sometimes Sometimes Sometimes Sometimes"
  })
  void examplesShowWhatTheirCommentsSay(String name, String observations) {
    assertThat(Run.of("litmus", "--format", "tsv", name).rows().stream().map(row -> row.get(3)))
        .containsExactly(observations.split(" +"));
    assertThat(Run.of("litmus", "--examples").out()).contains(name);
  }

  @Test
  void oneFileGetsATableAndAWitness() throws IOException {
    Run run = Run.of("litmus", write("sb.litmus", STORE_BUFFERING));
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .containsPattern("\\* 0:EAX=0 1:EAX=0 +- +yes +yes +yes +yes")
        .contains("comes about under tso", "load y: 0 (initial", "STALE", "line 5")
        .contains("store-load reordering. Put storeLoad() between them.");
  }

  @Test
  void aWitnessSaysWhenNothingIsReorderedWithinAThread() {
    assertThat(Run.of("litmus", "iriw").out()).contains("need not agree", "Put full()");
    assertThat(Run.of("litmus", "lost-update").out()).contains("Nothing is reordered");
  }

  @Test
  void rowsAreAllThatTsvPrints() throws IOException {
    Path file = write("sb.litmus", STORE_BUFFERING);
    assertThat(Run.of("litmus", "--model", "sc", "--format", "tsv", file).out())
        .isEqualTo(
            "file\tmodel\tverdict\tobservation\tstates\n"
                + file
                + "\tsc\tNo\tNever\t0:EAX=0 1:EAX=1|0:EAX=1 1:EAX=0|0:EAX=1 1:EAX=1\n");
  }

  @Test
  void aBadFileDoesNotStopTheOthers() throws IOException {
    write("a.litmus", STORE_BUFFERING.replace("MOV [y]", "MUL [y]"));
    write("b.litmus", STORE_BUFFERING);
    Run run = Run.of("litmus", folder, "absent.litmus");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains(
            "a.litmus:4:16: unknown instruction 'MUL'", "absent.litmus: no such file", "[1/2]")
        .doesNotContain("Exception");
    assertThat(run.out()).containsPattern("b.litmus +Never +Sometimes").doesNotContain("a.litmus");
  }

  @Test
  void badArgumentsAreNamed() {
    assertBadInput(Run.of("litmus", "--model", "arm", "iriw"), "there is no model 'arm'");
    assertBadInput(Run.of("litmus", "--time-limit", "0", "iriw"), "positive number of seconds");
    assertBadInput(Run.of("litmus", folder), "no .litmus file");
    assertBadInput(Run.of("litmus"), "Name a file");
    assertBadInput(Run.of(), "Missing required subcommand");
  }

  private static void assertBadInput(Run run, String cause) {
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause).doesNotContain("\tat ");
  }

  @Test
  void editorsDoNotChangeTheResult() throws IOException {
    String untidy =
        STORE_BUFFERING
            .replace("MOV", "mov")
            .replace("EAX", "eax")
            .replace(" ", "\t")
            .replace("\n", " \r\n\r\n");
    List<String> clean = result(STORE_BUFFERING.getBytes(UTF_8));
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      assertThat(result(untidy.getBytes(charset))).isEqualTo(clean);
      assertThat(result(("\uFEFF" + untidy).getBytes(charset))).isEqualTo(clean);
    }
  }

  private List<String> result(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("saved.litmus"), bytes);
    return Run.of("litmus", "--model", "tso", "--format", "tsv", file).rows().get(0);
  }

  @Test
  void namesStayText() throws IOException {
    Path file = write("a\tb\n.litmus", STORE_BUFFERING.replace("SB", "\u001b[2J"));
    assertThat(Run.of("litmus", "--format", "tsv", file).rows())
        .hasSize(5)
        .allSatisfy(row -> assertThat(row).hasSize(5));
    assertThat(Run.of("litmus", file).out()).startsWith("\\u001b[2J");
  }

  @Test
  void aSearchCutShortIsIncomplete() throws IOException {
    Run run =
        Run.of(
            "litmus", "--time-limit", "0.05", "--format", "tsv", write("big", racingStores(8, 8)));
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.rows()).hasSize(5).allMatch(row -> row.get(2).equals("incomplete"));
    assertThat(run.err()).contains("incomplete under sc, at the time limit of 0.05 s");
  }

  @Test
  void twoMillionExecutionsFitInSixteenMegabytes() throws IOException, InterruptedException {
    Path file = write("big.litmus", racingStores(2, 12));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx16m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "litmus",
                "--model",
                "tso",
                "--time-limit",
                "300",
                file.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output).containsPattern("executions +2704156"); // 24 choose 12 coherence orders
  }

  private static String racingStores(int threads, int stores) {
    String heading = IntStream.range(0, threads).mapToObj(i -> "P" + i).collect(joining("|"));
    String row = String.join("|", Collections.nCopies(threads, "MOV [x],$1")) + ";\n";
    return "X86 big\n{}\n" + heading + ";\n" + row.repeat(stores) + "exists (x=0)";
  }

  @CanIgnoreReturnValue
  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
