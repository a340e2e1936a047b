package dev.fenceline.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Rows as Markdown. */
public final class RatioTables {
  private static final List<String> SUMMARY =
      List.of("Work", "Threads", "Compared with", "Ratio", "Result");

  private RatioTables() {}

  /** Returns who won, and by how much. */
  public static String summary(List<Row> rows) {
    Table table = new Table(SUMMARY.toArray(String[]::new));
    rows.forEach(row -> table.add(summaryOf(row).toArray(String[]::new)));
    return table.toString();
  }

  /** Returns a table for each field, with the targets and every side's score. */
  static String of(List<Row> rows) {
    StringJoiner text = new StringJoiner("\n");
    Row.byField(rows)
        .forEach(
            (field, own) -> text.add("## Against " + field.title + "\n\n" + table(field, own)));
    return text.toString();
  }

  private static List<String> summaryOf(Row row) {
    String threads = Integer.toString(row.comparison().threads());
    return List.of(row.work(), threads, row.peer(), row.ratio().format(2), row.result());
  }

  private static String bytesOf(Row row) {
    return String.format(Locale.ROOT, "%.0f : %.0f", row.ours().bytes(), row.theirs().bytes());
  }

  private static Table table(Field field, List<Row> rows) {
    List<String> header = new ArrayList<>(SUMMARY);
    header.add("Target");
    field.sides().forEach(side -> header.add(side.label()));
    header.addAll(List.of("Bytes/op", "Forks"));
    Table table = new Table(header.toArray(String[]::new));
    for (Row row : rows) {
      double target = row.target();
      List<String> cells = new ArrayList<>(summaryOf(row));
      cells.add(
          target == 0
              ? ""
              : target + " " + row.ratio().against(target, "met", "within error", "MISSED"));
      row.scores().forEach(score -> cells.add(row.measure().format(score.estimate())));
      cells.add(row.measure() == Measure.THROUGHPUT ? bytesOf(row) : "");
      cells.add(Integer.toString(row.ours().forks().size()));
      table.add(cells.toArray(String[]::new));
    }
    return table;
  }
}
