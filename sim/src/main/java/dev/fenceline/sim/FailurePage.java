package dev.fenceline.sim;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.report.OutputFiles;
import dev.fenceline.sim.report.Page;
import dev.fenceline.sim.report.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The page that a {@link Simulated} test leaves when it fails. */
final class FailurePage {
  private static final Path FOLDER = Path.of("target", "fenceline");
  private static final int LONGEST_NAME = 200;

  private FailurePage() {}

  /** Writes the page, or removes an earlier run's, and returns a line about it or nothing. */
  static String update(String test, Report report) {
    String name = test.replaceAll("[^\\w.]+", "-");
    boolean isAmbiguous =
        name.length() > LONGEST_NAME
            || !US_ASCII.newEncoder().canEncode(test)
            || test.contains(" ");
    Path file =
        FOLDER
            .resolve(
                (isAmbiguous
                        ? name.substring(Math.max(0, name.length() - LONGEST_NAME))
                            + Integer.toHexString(test.hashCode())
                        : name.replaceFirst("-$", ""))
                    + ".html")
            .toAbsolutePath();
    try {
      if (report.status() != Status.FAILED) {
        Files.deleteIfExists(file);
        return "";
      }
      Page page = new Page("Checks");
      Page.Chapter chapter = page.begin(test, Verdict.Status.FAILED);
      chapter.addFailure(report.verdicts(), Sources.beside(""));
      chapter.addText("The report", report.toString());
      OutputFiles.write(file, page::write);
      return "Its page: " + file + "\n";
    } catch (IOException e) {
      return report.status() == Status.FAILED ? "It has no page: " + e.getMessage() + "\n" : "";
    }
  }
}
