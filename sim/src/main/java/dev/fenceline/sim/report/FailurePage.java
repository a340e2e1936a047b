package dev.fenceline.sim.report;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.fenceline.sim.check.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The page that a simulated test leaves when it fails. */
public final class FailurePage {
  private static final Path FOLDER = Path.of("target", "fenceline");
  private static final int LONGEST_NAME = 200;

  private FailurePage() {}

  /** Writes the page, or removes an earlier run's, and returns a line about it or nothing. */
  public static String update(String test, List<Verdict> verdicts, String report) {
    boolean failed = Verdict.mostPressing(verdicts) == Verdict.Status.FAILED;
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
      if (!failed) {
        Files.deleteIfExists(file);
        return "";
      }
      Page page = new Page("Checks");
      Page.Chapter chapter = page.begin(test, Verdict.Status.FAILED);
      chapter.addFailure(verdicts, Sources.beside(""));
      chapter.addText("The report", report);
      OutputFiles.write(file, page::write);
      return "Its page: " + file + "\n";
    } catch (IOException e) {
      return failed ? "It has no page: " + e.getMessage() + "\n" : "";
    }
  }
}
