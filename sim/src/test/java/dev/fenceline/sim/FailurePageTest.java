package dev.fenceline.sim;

import static dev.fenceline.sim.LifeCycleTest.resultsOf;
import static dev.fenceline.sim.Simulator.inParallel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fenceline.sim.cli.Browser;
import dev.fenceline.sim.report.FailurePage;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page that a failed test leaves. */
class FailurePageTest {
  private static final Path PAGE =
      Path.of("target", "fenceline", "dev.fenceline.sim.FailurePageTest-Unfenced.delivers.html")
          .toAbsolutePath();

  /** Run only through the test kit. */
  static class Unfenced {
    int early;
    int letter;
    boolean delivered;

    @Simulated(models = Model.PSO)
    void delivers() {
      inParallel(
          () -> {
            early = 1;
            VarHandle.fullFence();
            letter = 42; // </script><img src=x>
            delivered = true;
          },
          () -> {
            if (delivered && early == 1) {
              assertEquals(42, letter);
            }
          });
    }
  }

  private static String render(Path folder, String script) throws Exception {
    assertThat(resultsOf(Unfenced.class)).singleElement().asString().contains("Its page: " + PAGE);
    return Browser.render(Files.copy(PAGE, folder.resolve("page.html")), script);
  }

  @Test
  void itOpensOnTheStaleLoadWithItsSourceAsTextAndOnlyTheArrowsThatExplainIt(@TempDir Path folder)
      throws Exception {
    String page = render(folder, "");
    assertThat(page)
        .containsPattern(
            "code chosen\"><span[^>]*>\\d+</span><code> *assertEquals\\(42, letter\\);")
        .containsPattern(
            "code missed\"><span[^>]*>\\d+</span><code> *letter = 42; // &lt;/script&gt;&lt;img")
        .doesNotContain("<img");
    assertThat(page.split("<path class=\"reads\"", -1)).hasSize(1 + 2);
  }

  @Test
  void choosingALoadMarksItsLineAndTheStoreThatItRead(@TempDir Path folder) throws Exception {
    String script =
        "[...document.querySelectorAll('button')].find(each => each.textContent.startsWith('load early')).click();"
            + "document.querySelector('.all-arrows').click();";
    String page = render(folder, script);
    assertThat(page)
        .containsPattern("code chosen\"><span[^>]*>\\d+</span><code> *if \\(delivered")
        .containsPattern("code read\"><span[^>]*>\\d+</span><code> *early = 1;")
        .contains("read\">store early = 1");
    assertThat(page.split("<path class=\"reads\"", -1)).hasSize(1 + 3);
  }

  @Test
  void aPassRemovesThePageOfAnEarlierFailure() throws IOException {
    Path page = PAGE.resolveSibling("Mended.test-2.html");
    assertThat(update(new Simulator().check(() -> assertEquals(1, 2)))).contains("Its page");
    assertThat(page).exists();
    assertThat(update(new Simulator().check(() -> {}))).isEmpty();
    assertThat(page).doesNotExist();
  }

  private static String update(Report report) {
    return FailurePage.update("Mended.test[2]", report.verdicts(), report.toString());
  }
}
