package dev.fenceline.sim.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.check.Failure;
import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.explain.Witness;
import dev.fenceline.sim.machine.Film;
import dev.fenceline.sim.profile.Profile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One self-contained HTML page. All that it shows is JSON, which its script draws as text. */
public final class Page {
  /** A trace with more rows has no picture. */
  private static final int MOST_ROWS = 2_000;

  private final String title;
  private final List<Chapter> chapters = new ArrayList<>();

  /** All about one test. The most pressing come first, and a page of several has an index. */
  public static final class Chapter {
    private final String name;
    private final Verdict.@Nullable Status status;
    private final List<Map<String, Object>> sections = new ArrayList<>();

    private Chapter(String name, Verdict.@Nullable Status status) {
      this.name = name;
      this.status = status;
    }

    public void addText(String heading, String text) {
      add("text", heading, text);
    }

    public void addExecution(
        String heading, Witness witness, List<String> threads, Sources sources) {
      if (witness.lines().size() > MOST_ROWS) {
        leaveOut(heading, Text.count(MOST_ROWS, "event"));
      } else if (!witness.lines().isEmpty()) {
        add("execution", heading, Picture.of(witness, threads, sources));
      }
    }

    /** Adds the first failure, if there is one. */
    public void addFailure(List<Verdict> verdicts, Sources sources) {
      for (Verdict verdict : verdicts) {
        Failure failure = verdict.failure();
        if (failure != null) {
          add("failure", "Failed under " + verdict.model(), CheckText.description(failure));
          addExecution("How it comes about", failure.witness(), failure.threads(), sources);
          return;
        }
      }
    }

    public void addFilm(String heading, Film film) {
      if (film.tooLarge()) {
        leaveOut(
            heading,
            Text.count(Film.MOST_ENTRIES, "variable") + " and cache lines over all its steps");
      } else {
        add("film", heading, film);
      }
    }

    public void addProfiles(String heading, List<Profile> profiles) {
      add("profiles", heading, profiles);
    }

    private void leaveOut(String heading, String limit) {
      add(
          "note",
          heading,
          "The picture is left out: it is too large, with more than " + limit + ".");
    }

    private void add(String kind, String heading, Object content) {
      sections.add(Map.of("kind", kind, "heading", heading, "content", content));
    }

    private Map<String, Object> content() {
      return Map.of("name", name, "status", status == null ? "" : status, "sections", sections);
    }
  }

  public Page(String title) {
    this.title = title;
  }

  /** Adds a chapter. {@code status} is null for what neither passes nor fails. */
  public Chapter begin(String name, Verdict.@Nullable Status status) {
    Chapter chapter = new Chapter(name, status);
    chapters.add(chapter);
    return chapter;
  }

  public void write(Writer out) throws IOException {
    List<Map<String, Object>> ordered =
        chapters.stream()
            .sorted(
                Comparator.comparing(
                    chapter -> chapter.status,
                    Comparator.nullsLast(Comparator.<Verdict.Status>reverseOrder())))
            .map(Chapter::content)
            .toList();
    // The data goes in last, so that nothing in it is taken for a placeholder.
    out.write(
        resource("page.html")
            .replace("/*STYLE*/", resource("page.css"))
            .replace("/*SCRIPT*/", resource("execution.js") + resource("page.js"))
            .replace("/*DATA*/", Json.of(Map.of("title", title, "chapters", ordered))));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
