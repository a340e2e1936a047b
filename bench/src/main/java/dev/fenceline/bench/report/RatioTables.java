package dev.fenceline.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Rows as Markdown, in a table for each field. */
public final class RatioTables {
  private RatioTables() {}

  public static String of(List<Row> rows) {
    StringJoiner text = new StringJoiner("\n");
    Row.byField(rows)
        .forEach(
            (field, own) -> text.add("## Against " + field.title + "\n\n" + table(field, own)));
    return text.toString();
  }

  private static Table table(Field field, List<Row> rows) {
    List<String> header = new ArrayList<>(List.of("Work", "Threads", "Ratio", "Result", "Target"));
    field.sides().forEach(side -> header.add(side.label()));
    header.add("Bytes/op");
    Table table = new Table(header.toArray(String[]::new));
    for (Row row : rows) {
      double target = row.comparison().target();
      List<String> cells = new ArrayList<>();
      cells.add(row.work());
      cells.add(Integer.toString(row.comparison().threads()));
      cells.add(row.ratio().format(2));
      cells.add(row.result());
      cells.add(
          target == 0
              ? ""
              : target + " " + row.ratio().against(target, "met", "within error", "MISSED"));
      for (Row.Score score : row.scores()) {
        cells.add(row.isTime() ? score.value().format(0) + " ns" : score.value().format(1));
      }
      cells.add(
          String.format(Locale.ROOT, "%.0f : %.0f", row.ours().bytes(), row.bestRival().bytes()));
      table.add(cells.toArray(String[]::new));
    }
    return table;
  }
}
