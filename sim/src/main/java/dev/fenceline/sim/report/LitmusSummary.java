package dev.fenceline.sim.report;

import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.run.Answer;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A line for each file, saying how often its condition's body is true under each model. */
public final class LitmusSummary implements LitmusReport {
  private final PrintWriter out;
  private final TextTable table;
  private final Map<String, Integer> holding = new LinkedHashMap<>();
  private int files;

  public LitmusSummary(PrintWriter out, List<String> models) {
    this.out = out;
    this.table = new TextTable(row("file", models.stream()));
    models.forEach(model -> holding.put(model, 0));
  }

  @Override
  public void add(String file, LitmusTest test, Map<String, Answer> answers) {
    files++;
    table.add(row(file, answers.values().stream().map(Answer::observation)));
    answers.forEach(
        (model, answer) ->
            holding.merge(model, answer.verdict().equals("Ok") ? 1 : 0, Integer::sum));
  }

  @Override
  public void finish() {
    if (files > 0) {
      table.addRule();
      table.add(row("conditions that hold, of " + files, holding.values().stream()));
      out.print(table);
    }
  }

  static List<String> row(String first, Stream<?> rest) {
    return Stream.concat(Stream.of(first), rest.map(String::valueOf)).toList();
  }
}
