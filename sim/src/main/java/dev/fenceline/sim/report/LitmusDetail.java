package dev.fenceline.sim.report;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.Question;
import dev.fenceline.sim.litmus.run.Answer;
import dev.fenceline.sim.litmus.run.State;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** One file's final states against the models, and a witness for the state that it asks about. */
public final class LitmusDetail implements LitmusReport {
  private static final int MOST_STATES = 200;

  private final PrintWriter out;

  public LitmusDetail(PrintWriter out) {
    this.out = out;
  }

  @Override
  public boolean explains() {
    return true;
  }

  @Override
  public void add(String file, LitmusTest test, Map<String, Answer> answers) {
    out.print(Text.inert(test.name() + ": " + test.question().text()) + "\n\n");
    printStates(answers);
    for (Map.Entry<String, Answer> entry : answers.entrySet()) {
      Answer.Example example = entry.getValue().example();
      if (example != null) {
        out.print("\nHow %s comes about under %s:\n\n".formatted(example.state(), entry.getKey()));
        if (example.witness() != null) {
          out.print(WitnessTable.render(example.witness(), thread -> "thread " + thread));
        } else {
          requireNonNull(example.film())
              .stills()
              .forEach(still -> out.print(Text.inert(still.sentence()) + "\n"));
        }
        return;
      }
    }
    if (answers.values().stream().allMatch(answer -> answer.cutShortBy() == null)) {
      boolean forall = test.question().quantifier() == Question.Quantifier.FORALL;
      out.print(
          "\nNo execution found "
              + (forall ? "breaks the condition.\n" : "ends in such a state.\n"));
    }
  }

  public void printStates(Map<String, Answer> answers) {
    Collection<Answer> columns = answers.values();
    SortedMap<State, Boolean> states = new TreeMap<>();
    columns.forEach(answer -> states.putAll(answer.states()));
    TextTable table = new TextTable(LitmusSummary.row("  final state", answers.keySet().stream()));
    states.entrySet().stream()
        .limit(MOST_STATES)
        .forEach(
            state ->
                table.add(
                    LitmusSummary.row(
                        (state.getValue() ? "* " : "  ") + state.getKey(),
                        columns.stream().map(answer -> cell(answer, state.getKey())))));
    table.addRule();
    table.add(LitmusSummary.row("* is seen", columns.stream().map(Answer::observation)));
    table.add(LitmusSummary.row("  verdict", columns.stream().map(Answer::verdict)));
    table.add(LitmusSummary.row("  executions", columns.stream().map(Answer::executions)));
    out.print(table);
    if (states.size() > MOST_STATES) {
      out.print(
          "These are the first %d of %s; --format tsv lists them all.\n"
              .formatted(MOST_STATES, Text.count(states.size(), "state")));
    }
  }

  private static String cell(Answer answer, State state) {
    return answer.states().containsKey(state) ? "yes" : answer.cutShortBy() == null ? "-" : "?";
  }
}
