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

/** Headless Chromium. */
public final class Browser {
  private Browser() {}

  /** Returns the page's main element, after its own script and then this one have run. */
  public static String render(Path page, String script) throws IOException, InterruptedException {
    Files.writeString(
        page, Files.readString(page).replace("</body>", "<script>" + script + "</script></body>"));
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
                "--user-data-dir=" + page.resolveSibling("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // it refuses to start as root otherwise
    }
    Path dom = page.resolveSibling("dom.html");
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
