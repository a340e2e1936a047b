package dev.fenceline.sim.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The HTML pages, in headless Chromium. */
class PagesTest {
  @TempDir Path folder;

  private Path page() {
    return folder.resolve("page.html");
  }

  @Test
  void aRunStepsForwardsAndBack() throws Exception {
    assertThat(Run.of("litmus", "--machine", "weak", "--html", page(), "message-passing").status())
        .isZero();
    String clicks =
        "for (const name of ['back', 'forward', 'forward', 'forward', 'back']) document.querySelector('.' + name).click();";
    assertThat(render(clicks))
        .contains("Step 3 of", "Store buffer", "Invalidate queue")
        .containsPattern("class=\"sentence\"[^>]*>Core \\d");
  }

  @Test
  void anExecutionHasArrowsAndNamesStayText() throws Exception {
    String name = "</script><img/src=x/onerror=alert(1)>";
    Path file =
        Files.writeString(
            folder.resolve("sb.litmus"),
            "X86 "
                + name
                + " {} P0|P1; MOV [x],$1|MOV [y],$1; MOV EAX,[y]|MOV EAX,[x]; exists 0:EAX=0 /\\ 1:EAX=0");
    assertThat(Run.of("litmus", "--html", page(), file).status()).isZero();
    assertThat(Files.readString(page()))
        .doesNotContain(name)
        .doesNotContainPattern("(src|href)=\"");
    String drawn = render("");
    assertThat(drawn).contains("&lt;/script&gt;&lt;img/src=x").doesNotContain("<img");
    assertThat(drawn.split("<path class=\"reads\"", -1)).hasSize(3);
    assertThat(drawn).contains("<path class=\"misses\"");
  }

  @Test
  void aProfileHasCurvesAndHotLines() throws Exception {
    assertThat(
            ProfileCommandTest.profile(
                    ProfileCommandTest.Adjacent.class, "--cores", "1,2", "--html", page())
                .status())
        .isZero();
    assertThat(render(""))
        .contains("<polyline", "False sharing", ": left", ": right")
        .containsPattern("class=\"tick\"[^>]*>0<")
        .doesNotContainPattern("class=\"tick\"[^>]*>[0.]*[1-9]\\.?\\d\\.?[1-9]<");
  }

  @Test
  void aRunThatIsTooLargeHasNoPicture() throws Exception {
    String threads =
        IntStream.range(0, 64).mapToObj(thread -> "P" + thread).collect(joining("|", "", ";"));
    String stores =
        IntStream.range(0, 64 * 30)
            .mapToObj(i -> "MOV [x" + i + "],$1" + (i % 64 == 63 ? ";\n" : "|"))
            .collect(joining());
    Path file =
        Files.writeString(
            folder.resolve("large.litmus"), "X86 large {}" + threads + stores + "exists x0=1");
    assertThat(Run.of("litmus", "--machine", "weak", "--runs", 1, "--html", page(), file).status())
        .isZero();
    assertThat(Files.size(page())).isLessThan(100_000);
    assertThat(render("")).contains("The picture is left out", "300,000", "x0=1");
  }

  private String render(String script) throws IOException, InterruptedException {
    return Browser.render(page(), script);
  }
}
