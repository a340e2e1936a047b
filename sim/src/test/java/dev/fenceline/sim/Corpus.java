package dev.fenceline.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** herd7's results for 748 files, which live outside the repository. */
public final class Corpus {
  private Corpus() {}

  /** Returns its folder. Without one, the calling test is skipped, or fails if CI requires it. */
  public static Path folder() {
    Path folder = Path.of(System.getProperty("litmus.corpus", "../../shared/litmus"));
    boolean present = Files.exists(folder.resolve("expected.tsv"));
    if (Boolean.getBoolean("litmus.corpus.required")) {
      assertThat(present).as("the litmus corpus at %s", folder.toAbsolutePath()).isTrue();
    }
    if (!present) {
      System.err.println(
          "Skipping a test: there is no litmus corpus at " + folder.toAbsolutePath().normalize());
    }
    assumeTrue(present, "no litmus corpus");
    return folder;
  }
}
