package dev.fenceline.sim.report;

import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.run.Answer;
import java.io.PrintWriter;
import java.util.Map;

/** A row of tab-separated values for each file and model. */
public final class LitmusRows implements LitmusReport {
  private final PrintWriter out;

  public LitmusRows(PrintWriter out) {
    this.out = out;
    out.print(Tsv.row("file", "model", "verdict", "observation", "states"));
  }

  @Override
  public void add(String file, LitmusTest test, Map<String, Answer> answers) {
    answers.forEach(
        (model, answer) ->
            out.print(
                Tsv.row(
                    file,
                    model,
                    answer.verdict(),
                    answer.observation(),
                    answer.states().keySet())));
    out.flush();
  }
}
