package dev.fenceline.sim.report;

import dev.fenceline.sim.event.Origin;
import dev.fenceline.sim.explain.Witness;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** An execution as a page draws it: its events, and the source around their lines. */
public record Picture(
    List<String> threads,
    List<Row> rows,
    List<String> findings,
    int omitted,
    List<Listing> listings) {
  /** Lines of source on either side of an event's. */
  private static final int CONTEXT = 3;

  /** An event. {@code places} are those of its calls whose source was found, innermost first. */
  public record Row(
      int thread,
      String action,
      String origin,
      List<Origin.Place> places,
      int source,
      int missed,
      boolean explains) {}

  /** Parts of one file. */
  public record Listing(String file, List<Line> lines) {}

  /** One line of it. */
  public record Line(int number, String text) {}

  static Picture of(Witness witness, List<String> threads, Sources sources) {
    List<Row> rows = witness.lines().stream().map(line -> rowOf(line, sources)).toList();
    Map<String, Set<Integer>> shown = new LinkedHashMap<>();
    rows.stream()
        .flatMap(row -> row.places.stream())
        .forEach(
            place ->
                IntStream.rangeClosed(
                        Math.max(1, place.line() - CONTEXT),
                        Math.min(sources.linesOf(place.file()).size(), place.line() + CONTEXT))
                    .forEach(shown.computeIfAbsent(place.file(), unused -> new TreeSet<>())::add));
    List<Listing> listings = new ArrayList<>();
    shown.forEach(
        (file, numbers) ->
            listings.add(
                new Listing(
                    file,
                    numbers.stream()
                        .map(number -> new Line(number, sources.linesOf(file).get(number - 1)))
                        .toList())));
    return new Picture(threads, rows, witness.findings(), witness.omitted(), listings);
  }

  /** Keeps the line that made the access, and the first in another file that asked for it. */
  private static Row rowOf(Witness.Line line, Sources sources) {
    Set<String> files = new HashSet<>();
    List<Origin.Place> found =
        line.places().stream()
            .filter(
                place ->
                    place.line() <= sources.linesOf(place.file()).size() && files.add(place.file()))
            .limit(2)
            .toList();
    return new Row(
        line.thread(),
        line.action(),
        line.origin(),
        found,
        line.source(),
        line.missed(),
        line.explains());
  }
}
