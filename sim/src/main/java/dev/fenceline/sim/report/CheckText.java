package dev.fenceline.sim.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.check.Failure;
import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.explain.Witness;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One test's verdicts for people: the first failure in detail, then outcomes against models. */
public final class CheckText {
  private static final int MOST_OUTCOMES = 100;
  private static final int MOST_PRINTED_LINES = 100;

  private CheckText() {}

  /**
   * Renders the verdicts.
   *
   * @param remark what to say of an outcome, such as whether it is expected
   * @param howToReplay a format for advice, which takes the token
   */
  public static String render(
      String test, List<Verdict> verdicts, UnaryOperator<String> remark, String howToReplay) {
    StringBuilder text = new StringBuilder(Text.inert(test) + "\n\n");
    Optional<Verdict> failed =
        verdicts.stream().filter(verdict -> verdict.failure() != null).findFirst();
    failed.ifPresent(verdict -> text.append(failure(verdict, howToReplay)).append('\n'));
    text.append(table(verdicts, remark)).append('\n');
    Map<String, List<String>> searches = new LinkedHashMap<>();
    verdicts.forEach(
        verdict ->
            searches
                .computeIfAbsent(verdict.search(), unused -> new ArrayList<>())
                .add(verdict.model()));
    searches.forEach(
        (search, models) -> text.append(line(String.join(", ", models) + ": " + search)));
    verdicts.stream()
        .flatMap(verdict -> verdict.bounds().stream())
        .distinct()
        .forEach(bound -> text.append(line("Bound: " + bound)));
    verdicts.stream()
        .flatMap(verdict -> verdict.races().stream())
        .distinct()
        .forEach(race -> text.append(line("Data race on " + race)));
    if (failed.isEmpty() && verdicts.stream().anyMatch(verdict -> !verdict.races().isEmpty())) {
      text.append(
          line(
              "A race is no failure in itself: Java gives it a meaning, and the test accepted each result that was tried."));
    }
    return text.toString();
  }

  private static TextTable table(List<Verdict> verdicts, UnaryOperator<String> remark) {
    TextTable table = new TextTable(row("outcome", verdicts, Verdict::model, ""));
    SortedSet<String> outcomes = new TreeSet<>();
    verdicts.forEach(verdict -> outcomes.addAll(verdict.outcomes().keySet()));
    outcomes.stream()
        .limit(MOST_OUTCOMES)
        .forEach(
            outcome ->
                table.add(
                    row(
                        outcome,
                        verdicts,
                        verdict ->
                            verdict.outcomes().containsKey(outcome)
                                ? verdict.outcomes().get(outcome)
                                : "-",
                        remark.apply(outcome))));
    if (outcomes.size() > MOST_OUTCOMES) {
      table.add(
          row("and " + (outcomes.size() - MOST_OUTCOMES) + " more", verdicts, verdict -> "", ""));
    }
    if (!outcomes.isEmpty()) {
      table.addRule();
    }
    table.add(row("executions", verdicts, Verdict::executions, ""));
    table.add(row("status", verdicts, Verdict::status, ""));
    return table;
  }

  private static List<String> row(
      String first, List<Verdict> verdicts, Function<Verdict, @Nullable Object> cell, String last) {
    List<String> row = new ArrayList<>(List.of(first));
    verdicts.forEach(verdict -> row.add(String.valueOf(cell.apply(verdict))));
    row.add(last);
    return row;
  }

  /** Renders the failure of a verdict that has one. */
  public static String failure(Verdict verdict, String howToReplay) {
    Failure failure = requireNonNull(verdict.failure());
    return "FAILED under "
        + verdict.model()
        + ": "
        + description(failure)
        + (failure.witness().lines().isEmpty()
            ? ""
            : "\n" + WitnessTable.render(failure.witness(), failure.threads()::get))
        + printed(failure.printed().lines().toList())
        + line(howToReplay.formatted(failure.token()));
  }

  static String description(Failure failure) {
    return line(failure.description().get(0) + because(failure))
        + failure.description().stream().skip(1).map(CheckText::line).collect(joining());
  }

  private static String printed(List<String> lines) {
    int omitted = Math.max(0, lines.size() - MOST_PRINTED_LINES);
    String heading =
        omitted == 0 ? "It printed:\n" : "It printed, after " + omitted + " more lines:\n";
    return lines.isEmpty()
        ? ""
        : lines.stream()
            .skip(omitted)
            .map(each -> line("    " + each))
            .collect(joining("", heading, ""));
  }

  private static String because(Failure failure) {
    List<Witness.Culprit> culprits = failure.witness().culprits();
    return culprits.stream()
        .map(
            each ->
                "%s %s's %s (%s)"
                    .formatted(
                        each.lead(),
                        failure.threads().get(each.thread()),
                        each.access(),
                        each.origin())
                    .strip())
        .collect(joining(" ", culprits.isEmpty() ? "" : " - after ", ""));
  }

  private static String line(String text) {
    return Text.inert(text) + "\n";
  }
}
