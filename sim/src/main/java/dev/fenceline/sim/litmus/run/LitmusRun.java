package dev.fenceline.sim.litmus.run;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.explain.Witness;
import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.explore.Explorer;
import dev.fenceline.sim.explore.Walk;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.Question;
import dev.fenceline.sim.litmus.Variable;
import dev.fenceline.sim.machine.Machine;
import dev.fenceline.sim.machine.Observer;
import dev.fenceline.sim.machine.Runs;
import dev.fenceline.sim.machine.Trials;
import dev.fenceline.sim.model.MemoryModel;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Runs a test under one model or on one machine, and collects its final states. */
public final class LitmusRun {
  /** States times variables, which is what their table costs in memory. */
  static final int MAX_STATE_VALUES = 1_000_000;

  private final LitmusTest test;
  private final Deadline deadline;
  private final SortedMap<State, Boolean> states = new TreeMap<>();
  private final boolean explain;
  private Answer.@Nullable Example example;
  private long executions;
  private @Nullable String cutShortBy;

  private LitmusRun(LitmusTest test, Deadline deadline, boolean explain) {
    this.test = test;
    this.deadline = deadline;
    this.explain = explain;
  }

  /**
   * Finds all of a test's executions.
   *
   * @param explain whether to find a witness for the state that it asks about
   * @throws LitmusException if some execution divides by zero or follows a bad pointer
   */
  public static Answer answer(
      LitmusTest test, MemoryModel model, Deadline deadline, boolean explain) {
    LitmusRun run = new LitmusRun(test, deadline, explain);
    Explorer explorer = new Explorer(test, model);
    explorer.execution().heed(deadline);
    Graph graph = explorer.execution().graph();
    while (run.mayGoOn()) {
      Walk.Descent descent = explorer.next();
      if (descent == Walk.Descent.EXHAUSTED) {
        break;
      } else if (descent == Walk.Descent.EXECUTION) {
        run.record(
            explorer.execution()::lastRequest,
            graph::finalValue,
            state -> new Answer.Example(state, Witness.of(graph, model, false), null));
      }
    }
    return run.answer();
  }

  /** The same, for a sample of runs on the machine. */
  public static Answer answer(LitmusTest test, Runs runs, Deadline deadline, boolean explain) {
    LitmusRun run = new LitmusRun(test, deadline, explain);
    Trials trials = new Trials(runs.blueprint(), test, runs.seed());
    while (run.executions < runs.count() && run.mayGoOn()) {
      long number = run.executions;
      Machine machine = trials.prepare(number, new Observer() {});
      if (machine.finish()) {
        run.record(
            machine::lastRequest,
            machine::finalValue,
            state -> new Answer.Example(state, null, trials.film(number)));
      } else {
        run.cutShortBy = "the limit on a run's steps";
      }
    }
    return run.answer();
  }

  private Answer answer() {
    return new Answer(test.question().quantifier(), states, executions, cutShortBy, example);
  }

  private boolean mayGoOn() {
    if ((long) states.size() * test.question().shown().size() > MAX_STATE_VALUES) {
      cutShortBy = "the limit of " + MAX_STATE_VALUES + " values in all final states";
    } else if (deadline.hasPassed()) {
      cutShortBy = deadline.toString();
    }
    return cutShortBy == null;
  }

  private void record(
      IntFunction<Request> ends,
      ToLongFunction<Location> memory,
      Function<State, Answer.Example> explanation) {
    executions++;
    Question question = test.question();
    long[] values = valuesOf(question.variables(), ends, memory);
    if (question.filter().evaluate(values) == 0) {
      return;
    }
    boolean holds = question.body().evaluate(values) != 0;
    State state = new State(test, valuesOf(question.shown(), ends, memory));
    states.put(state, holds);
    boolean askedAbout = holds != (question.quantifier() == Question.Quantifier.FORALL);
    if (explain && askedAbout && example == null) {
      example = explanation.apply(state);
    }
  }

  private long[] valuesOf(
      List<Variable> variables, IntFunction<Request> ends, ToLongFunction<Location> memory) {
    long[] values = new long[variables.size()];
    for (int i = 0; i < values.length; i++) {
      Variable variable = variables.get(i);
      if (variable.isLocation()) {
        values[i] = memory.applyAsLong(requireNonNull(test.memory().at(variable.slot())));
      } else {
        Request.End end = (Request.End) ends.apply(variable.thread());
        values[i] = ((long[]) end.result())[(int) variable.slot()];
      }
    }
    return values;
  }
}
