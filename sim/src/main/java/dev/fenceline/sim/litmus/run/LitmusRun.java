package dev.fenceline.sim.litmus.run;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.explain.Witness;
import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.explore.Explorer;
import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.Question;
import dev.fenceline.sim.litmus.Variable;
import dev.fenceline.sim.model.MemoryModel;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Explores a test under one model, and collects its final states. */
public final class LitmusRun {
  /** States times variables, which is what their table costs in memory. */
  static final int MAX_STATE_VALUES = 1_000_000;

  private final LitmusTest test;
  private final MemoryModel model;
  private final Explorer explorer;
  private final SortedMap<State, Boolean> states = new TreeMap<>();
  private final boolean explain;
  private Answer.@Nullable Example example;
  private long executions;

  private LitmusRun(LitmusTest test, MemoryModel model, boolean explain) {
    this.test = test;
    this.model = model;
    this.explorer = new Explorer(test, model);
    this.explain = explain;
  }

  /**
   * Runs a test.
   *
   * @param explain whether to find a witness for the state that it asks about
   * @throws LitmusException if some execution divides by zero or follows a bad pointer
   */
  public static Answer answer(
      LitmusTest test, MemoryModel model, Deadline deadline, boolean explain) {
    LitmusRun run = new LitmusRun(test, model, explain);
    String limit = run.explore(deadline);
    return new Answer(test.question().quantifier(), run.states, run.executions, limit, run.example);
  }

  private @Nullable String explore(Deadline deadline) {
    while (!deadline.hasPassed()) {
      switch (explorer.next()) {
        case EXECUTION -> record();
        case REDUNDANT -> {}
        case TOO_LONG -> throw new AssertionError("the parser limits a thread's length");
        case EXHAUSTED -> {
          return null;
        }
      }
      if ((long) states.size() * test.question().shown().size() > MAX_STATE_VALUES) {
        return "the limit of " + MAX_STATE_VALUES + " values in all final states";
      }
    }
    return deadline.toString();
  }

  private void record() {
    executions++;
    Question question = test.question();
    long[] values = valuesOf(question.variables());
    if (question.filter().evaluate(values) == 0) {
      return;
    }
    boolean holds = question.body().evaluate(values) != 0;
    State state = new State(test, valuesOf(question.shown()));
    states.put(state, holds);
    boolean askedAbout = holds != (question.quantifier() == Question.Quantifier.FORALL);
    if (explain && askedAbout && example == null) {
      example = new Answer.Example(state, Witness.of(explorer.graph(), model, false));
    }
  }

  private long[] valuesOf(List<Variable> variables) {
    long[] values = new long[variables.size()];
    for (int i = 0; i < values.length; i++) {
      Variable variable = variables.get(i);
      if (variable.isLocation()) {
        values[i] = explorer.graph().finalValue(requireNonNull(test.memory().at(variable.slot())));
      } else {
        Request.End end = (Request.End) explorer.lastRequest(variable.thread());
        values[i] = ((long[]) end.result())[(int) variable.slot()];
      }
    }
    return values;
  }
}
