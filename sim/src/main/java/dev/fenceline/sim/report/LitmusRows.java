package dev.fenceline.sim.report;

import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.run.Answer;
import dev.fenceline.sim.litmus.run.State;
import java.io.PrintWriter;
import java.util.Map;

/** A row of tab-separated values for each file and model. */
public final class LitmusRows implements LitmusReport {
  private final PrintWriter out;

  public LitmusRows(PrintWriter out) {
    this.out = out;
    out.print(Text.tsv("file", "model", "verdict", "observation", "states"));
  }

  @Override
  public void add(String file, LitmusTest test, Map<String, Answer> answers) {
    answers.forEach(
        (model, answer) -> {
          String states =
              answer.states().keySet().stream().map(State::toString).collect(joining("|"));
          out.print(Text.tsv(file, model, answer.verdict(), answer.observation(), states));
        });
    out.flush();
  }
}
