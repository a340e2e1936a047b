package dev.fenceline.sim.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.explain.Witness;
import dev.fenceline.sim.machine.Film;
import dev.fenceline.sim.profile.Profile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One self-contained HTML page. All that it shows is JSON, which its script draws as text. */
public final class Page {
  private final String title;
  private final List<Map<String, Object>> sections = new ArrayList<>();

  public Page(String title) {
    this.title = title;
  }

  public void addText(String heading, String text) {
    add("text", heading, text);
  }

  public void addExecution(String heading, Witness witness, List<String> threads) {
    add("execution", heading, Map.of("witness", witness, "threads", threads));
  }

  public void addFilm(String heading, Film film) {
    add("film", heading, film);
  }

  public void addProfiles(String heading, List<Profile> profiles) {
    add("profiles", heading, profiles);
  }

  private void add(String kind, String heading, Object content) {
    sections.add(Map.of("kind", kind, "heading", heading, "content", content));
  }

  public void write(Writer out) throws IOException {
    // The data goes in last, so that nothing in it is taken for a placeholder.
    out.write(
        resource("page.html")
            .replace("/*STYLE*/", resource("page.css"))
            .replace("/*SCRIPT*/", resource("page.js"))
            .replace("/*DATA*/", Json.of(Map.of("title", title, "sections", sections))));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
