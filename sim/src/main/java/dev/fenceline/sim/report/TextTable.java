package dev.fenceline.sim.report;

import java.util.ArrayList;
import java.util.List;

/** Left-aligned columns under a ruled header. */
public final class TextTable {
  /** A longer cell overflows, so that one of them does not widen thousands of rows. */
  private static final int WIDEST_COLUMN = 120;

  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(List<String> header) {
    add(header);
    addRule();
  }

  public void add(List<String> cells) {
    rows.add(cells.stream().map(Text::inert).toList());
  }

  public void addRule() {
    rows.add(List.of());
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], Math.min(row.get(i).length(), WIDEST_COLUMN));
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String cell = row.isEmpty() ? "-".repeat(widths[i]) : row.get(i);
        line.append(cell).append(" ".repeat(2 + Math.max(0, widths[i] - cell.length())));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
