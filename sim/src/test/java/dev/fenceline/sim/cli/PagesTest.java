package dev.fenceline.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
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
  void anExecutionHasAnArrowForEachLoadAndNamesStayText() throws Exception {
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
    assertThat(render("")).contains("<polyline", "False sharing", ": left", ": right");
  }

  /** Returns the page's main element, after its own script and then this one have run. */
  private String render(String script) throws IOException, InterruptedException {
    Files.writeString(
        page(),
        Files.readString(page()).replace("</body>", "<script>" + script + "</script></body>"));
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page().toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // it refuses to start as root otherwise
    }
    Path dom = folder.resolve("dom.html");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(browser.waitFor(1, TimeUnit.MINUTES)).isTrue();
    } finally {
      browser.destroyForcibly();
    }
    String text = Files.readString(dom);
    return text.substring(text.indexOf("<main>"), text.indexOf("</main>"));
  }

  private static String chromium() {
    Optional<Path> found =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .flatMap(
                place ->
                    Stream.of("chromium", "chromium-browser").map(name -> Path.of(place, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assertThat(found.isPresent() || !Boolean.getBoolean("chromium.required"))
        .as("chromium on the PATH")
        .isTrue();
    if (found.isEmpty()) {
      System.err.println("Skipping a test: there is no chromium on the PATH");
    }
    assumeTrue(found.isPresent(), "no chromium");
    return found.get().toString();
  }
}
