package dev.fenceline.sim.explore;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Update;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;
import dev.fenceline.sim.model.MemoryModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs every schedule that takes so many preemptions, and as many accesses that no interleaving
 * explains. A <i>preemption</i> leaves a thread that neither waits nor has ended.
 *
 * <p>Schedules that differ only in the order of independent steps are mostly run once, in a way
 * that respects the bound (Coons, Musuvathi and McKinley, OOPSLA 2013). A <i>stretch</i> is the one
 * access of a thread that goes on, or all that a thread which is switched to does until it waits.
 * Either can be moved to the front of a schedule that it commutes with, at no more preemptions. So:
 *
 * <ul>
 *   <li>once a stretch has been tried, others are tried in its place only if something raced with
 *       it;
 *   <li>while they are, its thread sleeps until something conflicts with it.
 * </ul>
 *
 * <p>A store that overtakes a load takes events out of the graph. They still count as conflicts, so
 * the bound is approximate there.
 */
public final class BoundedExplorer implements Walk {
  private final Execution execution;
  private final MemoryModel model;
  private final int bound;
  private final Trail trail;
  private final Conflicts conflicts = new Conflicts();
  private final Forks deviations;
  private State state = new State();
  private boolean hasBegun;

  /** The thread and the option of each step so far, in turn. */
  private int[] moves = new int[64];

  /** What a fork must put back, beside the graph. */
  private static final class State implements Cloneable {
    Footprint stretch = new Footprint(0);
    List<Footprint> parts = List.of();
    List<Footprint> asleep = List.of();
    int preemptions;
    int deviations;

    /** Whether the thread that runs has been chosen for the next step. */
    boolean isChosen;

    /** Whether it has done anything since it was switched to that it could as well do later. */
    boolean hasActed;

    /** The step that is being taken, and what its next fork's option is to be multiplied by. */
    @Nullable Operation underWay;

    int radix;
    int option;
    int steps;

    State copy() {
      try {
        return (State) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  public BoundedExplorer(Program program, MemoryModel model, int bound) {
    this.execution = new Execution(program, model);
    this.model = model;
    this.bound = bound;
    this.trail = new Trail(execution.graph, List.of());
    this.deviations = new Deviations();
  }

  @Override
  public Execution execution() {
    return execution;
  }

  @Override
  public Search.Detour route() {
    PrimitiveIterator.OfInt script = Arrays.stream(moves, 0, 2 * state.steps).iterator();
    return new Sampler(execution.program, model, 0, 0)
        .retrace(
            new Guide() {
              private int option;

              @Override
              public int thread(Search.Turn place, List<Integer> ready) {
                int thread = script.hasNext() ? script.nextInt() : ready.get(0);
                option = script.hasNext() ? script.nextInt() : 0;
                return thread;
              }

              @Override
              public int option(Search.Turn place, Operation operation, View view) {
                return option;
              }
            });
  }

  @Override
  public Descent next() {
    if (hasBegun && !trail.backtrack()) {
      return Descent.EXHAUSTED;
    }
    hasBegun = true;
    execution.rewind();
    execution.spend(execution.graph.size() / 16);
    while (true) {
      recordStep();
      Cursor cursor = execution.updater();
      if (cursor == null && !state.isChosen) {
        Descent end = choose();
        if (end != null) {
          return end;
        }
      }
      cursor = cursor == null ? execution.cursor(state.stretch.thread) : cursor;
      if (execution.isOutOfTime(cursor)) {
        return Descent.TOO_LONG;
      } else if (!step(cursor)) {
        return Descent.REDUNDANT;
      }
    }
  }

  /** Forks over who goes next, or returns how the descent ends. */
  private @Nullable Descent choose() {
    int current = state.stretch.thread;
    Cursor cursor = execution.cursor(current);
    Operation next = cursor.advance().operation;
    if (state.steps > 0 && next != null && !next.isAwait() && execution.canRun(cursor)) {
      state.parts = state.stretch.alone;
      if (next.location != null && state.hasActed && state.preemptions < bound) {
        fork(execution.program.threads(), true, null);
      }
      return null;
    }
    Lap lap = execution.spinners.lapOf(cursor);
    if (lap != null && lap.isHopeless()) {
      return Descent.REDUNDANT;
    }
    List<Integer> ready = Scheduler.ready(execution, current);
    if (ready.isEmpty()) {
      return execution.end();
    }
    List<Integer> awake = awake(ready);
    return fork(awake.size(), false, awake) ? null : Descent.REDUNDANT;
  }

  private List<Integer> awake(List<Integer> ready) {
    state.asleep.forEach(sleeper -> ready.remove((Integer) sleeper.thread));
    return ready;
  }

  /** Where the current thread could go on, who else could is worked out only if it matters. */
  @CanIgnoreReturnValue
  private boolean fork(int most, boolean preempts, @Nullable List<Integer> known) {
    List<Integer> threads = known == null ? new ArrayList<>(List.of(state.stretch.thread)) : known;
    List<Footprint> tried = new ArrayList<>();
    return fork(
        most,
        option -> option == tried.size() && (option == 0 || tried.get(option - 1).isRaced),
        trail::fork,
        option -> {
          if (preempts && option == 1) {
            execution.rewind();
            threads.addAll(awake(Scheduler.ready(execution, threads.remove(0))));
          }
          if (option >= threads.size()) {
            return false;
          }
          Footprint next = new Footprint(threads.get(option));
          if (preempts && option == 0) {
            state.parts = List.of(state.stretch, next);
          } else {
            state.stretch = next;
            state.parts = next.alone;
            state.hasActed = false;
            state.preemptions += preempts ? 1 : 0;
            state.asleep = Stream.concat(state.asleep.stream(), tried.stream()).toList();
          }
          state.isChosen = true;
          tried.add(next);
          return true;
        });
  }

  private boolean fork(
      int count,
      IntPredicate isWanted,
      BiPredicate<Integer, Forks.Options> how,
      Forks.Options options) {
    State saved = state;
    int accesses = conflicts.size();
    Cursor active = execution.active;
    return how.test(
        count,
        option -> {
          if (!isWanted.test(option)) {
            return false;
          }
          state = saved.copy();
          conflicts.truncate(accesses);
          execution.active = active;
          return options.take(option);
        });
  }

  private boolean step(Cursor cursor) {
    Operation operation = requireNonNull(cursor.advance().operation);
    state.isChosen = false;
    state.underWay = operation;
    state.radix = 1;
    state.option = 0;
    if (2 * state.steps == moves.length) {
      moves = Arrays.copyOf(moves, 2 * moves.length);
    }
    moves[2 * state.steps] = operation.thread;
    moves[2 * state.steps++ + 1] = 0;
    Lap lap = execution.spinners.lapOf(cursor);
    if (lap != null) {
      recordWaking(lap, operation);
    }
    return Scheduler.step(execution, cursor, deviations);
  }

  /** Whether and when a thread wakes hangs on all that its lap has touched. */
  private void recordWaking(Lap lap, Operation waking) {
    Operation enabler = lap.soleWaker();
    state.hasActed |= !lap.isOutdated();
    for (Event event : lap.events) {
      if (event.operation.location != null) {
        record(waking, event.operation.location, Conflicts.Use.WAIT, enabler);
      }
    }
  }

  private void recordStep() {
    Operation operation = state.underWay;
    state.underWay = null;
    if (operation != null && operation.location != null) {
      state.hasActed |= !operation.isAwait();
      Operation enabler =
          operation.isAwait() ? requireNonNull(execution.awaitedBy(operation)).operation : null;
      record(operation, operation.location, useOf(operation), enabler);
    }
  }

  private Conflicts.Use useOf(Operation access) {
    if (access.isStore()) {
      return Conflicts.Use.STORE;
    } else if (!access.isUpdate()) {
      return Conflicts.Use.LOAD;
    }
    long value = requireNonNull(execution.graph.at(access.thread, access.index)).value;
    Update update = ((Request.Modify) access.request).update();
    return update.isAwaited() && !update.appliesTo(value) ? Conflicts.Use.WAIT : Conflicts.Use.LOAD;
  }

  private void record(
      Operation operation, Location location, Conflicts.Use use, @Nullable Operation enabler) {
    boolean stores = use == Conflicts.Use.STORE;
    conflicts.add(operation, location, use, enabler, state.parts);
    for (Footprint part : state.parts) {
      part.add(location, stores);
    }
    for (Footprint sleeper : state.asleep) {
      if (sleeper.conflictsWith(location, stores)) {
        state.asleep = state.asleep.stream().filter(other -> other != sleeper).toList();
      }
    }
  }

  /** Takes every choice, and so many {@link Unexplained} options. */
  private final class Deviations implements Forks {
    private final Unexplained unexplained = new Unexplained(execution, conflicts);

    @Override
    public boolean isOrdinary(Operation operation, View view) {
      if (operation.location == null || model == MemoryModel.SC) {
        return true;
      }
      return !execution.followsStaleLoad(operation)
          && (state.deviations == bound
              || !unexplained.mayExist(operation, view, state.deviations > 0));
    }

    @Override
    public boolean fork(int count, Options options) {
      Operation operation = requireNonNull(state.underWay);
      if (count <= 1) {
        return count == 1 && options.take(0);
      } else if (operation.location == null) {
        return deviate(count, 0, option -> true, trail::fork, options);
      }
      return deviate(count, 1, unexplained.ages(operation, count)::get, trail::fork, options);
    }

    @Override
    public boolean forkRevisiting(List<Event> loads, Options options) {
      Operation store = requireNonNull(state.underWay);
      List<Boolean> overtaken =
          loads.stream().map(load -> unexplained.overtakes(store, load)).toList();
      return deviate(
          1 + loads.size(),
          1,
          option -> overtaken.get(option - 1),
          (count, wrapped) -> trail.forkRevisiting(loads, wrapped),
          options);
    }

    private boolean deviate(
        int count,
        int cost,
        IntPredicate isWanted,
        BiPredicate<Integer, Options> how,
        Options options) {
      boolean isAffordable = state.deviations + cost <= bound;
      return BoundedExplorer.this.fork(
          count,
          option -> option == 0 || (isAffordable && isWanted.test(option)),
          how,
          option -> {
            state.option += state.radix * option;
            moves[2 * state.steps - 1] = state.option;
            state.radix *= count;
            state.deviations += option == 0 ? 0 : cost;
            return options.take(option);
          });
    }
  }
}
