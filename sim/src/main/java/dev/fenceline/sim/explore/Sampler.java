package dev.fenceline.sim.explore;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;
import dev.fenceline.sim.model.MemoryModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs executions forwards, one random schedule after another, or along given turns. A sample costs
 * only its own length, however many others there are, so this finds shallow bugs in large programs.
 */
public final class Sampler implements Walk {
  private final Execution execution;
  private final Pct pct;

  // Of the current execution.
  private final List<Search.Turn> turns = new ArrayList<>();
  private int[] lastIndex = {};
  private int[] visits = {};

  /** Starts at the sample with this number. */
  public Sampler(Program program, MemoryModel model, long seed, long sample) {
    this.execution = new Execution(program, model);
    this.pct = new Pct(execution, model, seed, sample);
  }

  @Override
  public Execution execution() {
    return execution;
  }

  @Override
  public Search.Detour route() {
    return new Search.Detour(List.copyOf(turns));
  }

  @Override
  public Descent next() {
    pct.nextSample();
    return walk(pct, 1);
  }

  /** Goes the ordinary way, but for these turns. Those that it never comes to are dropped. */
  public Descent follow(Search.Detour detour) {
    Map<Search.Turn, Integer> given = new HashMap<>();
    detour.turns().forEach(turn -> given.put(turn.taking(0), turn.value()));
    return walk(
        new Guide() {
          @Override
          public int thread(Search.Turn place, List<Integer> ready) {
            return given.getOrDefault(place, ready.get(0));
          }

          @Override
          public int option(Search.Turn place, Operation operation, View view) {
            return given.getOrDefault(place, 0);
          }
        },
        Integer.MAX_VALUE);
  }

  /** Returns the turns that a guide takes. */
  Search.Detour retrace(Guide guide) {
    walk(guide, Integer.MAX_VALUE);
    return route();
  }

  @CanIgnoreReturnValue
  private Descent walk(Guide guide, int revisits) {
    execution.graph.truncate(0);
    execution.rewind();
    execution.active = null;
    turns.clear();
    Arrays.fill(lastIndex, -1);
    Turning forks = new Turning(guide, revisits);
    // After a revisit, a failure may hang on events that have yet to be added again.
    for (int current = 0; forks.revisitsLeft < revisits || !hasFailed(current); ) {
      Cursor updater = execution.updater();
      List<Integer> ready =
          updater == null
              ? Scheduler.ready(execution, current)
              : List.of(requireNonNull(updater.advance().operation).thread);
      if (ready.isEmpty()) {
        return execution.end();
      }
      Search.Turn place = placeOf(current);
      int chosen = guide.thread(place, ready);
      current = ready.contains(chosen) ? chosen : ready.get(0);
      if (current != ready.get(0)) {
        turns.add(place.taking(current));
      }
      Cursor cursor = execution.cursor(current);
      if (execution.isOutOfTime(cursor)) {
        return Descent.TOO_LONG;
      } else if (!Scheduler.step(execution, cursor, forks)) {
        return Descent.REDUNDANT;
      }
    }
    return Descent.UNSETTLED;
  }

  private boolean hasFailed(int thread) {
    return execution.lastRequest(thread) instanceof Request.End end
        && execution.program.standingAt(end) == Program.Standing.FATAL;
  }

  /**
   * Returns where a thread's next decision is, as a turn with no value. Each index has a decision
   * on who runs, and then one on how for each half of an update.
   */
  private Search.Turn placeOf(int thread) {
    if (thread >= visits.length) {
      int known = visits.length;
      visits = Arrays.copyOf(visits, thread + 1);
      lastIndex = Arrays.copyOf(lastIndex, thread + 1);
      Arrays.fill(lastIndex, known, lastIndex.length, -1);
    }
    int index = execution.lastRequest(thread).site().index();
    visits[thread] += index < lastIndex[thread] ? 3 : 0; // a revisit has sent it back
    visits[thread] = lastIndex[thread] < 0 ? 0 : visits[thread];
    lastIndex[thread] = index;
    return new Search.Turn(thread, index, visits[thread], 0);
  }

  /** Takes the option at each fork that a guide says, and notes those that are not ordinary. */
  private final class Turning implements Forks {
    private final Guide guide;
    private int revisitsLeft;
    private Search.Turn taken = new Search.Turn(0, 0, 0, 0);
    private int digits;
    private int radix;

    Turning(Guide guide, int revisits) {
      this.guide = guide;
      this.revisitsLeft = revisits;
    }

    @Override
    public boolean isOrdinary(Operation operation, View view) {
      Search.Turn who = placeOf(operation.thread);
      boolean isSecondHalf = operation.completesUpdate();
      taken = new Search.Turn(who.thread(), who.index(), who.visit() + (isSecondHalf ? 2 : 1), 0);
      digits = guide.option(taken, operation, view);
      radix = 1;
      return digits == 0 && !execution.followsStaleLoad(operation);
    }

    @Override
    public boolean fork(int count, Options options) {
      return count > 0 && options.take(take(count));
    }

    @Override
    public boolean forkRevisiting(List<Event> loads, Options options) {
      int count = 1 + loads.size();
      digits -= revisitsLeft > 0 ? 0 : digits % count;
      int option = take(count);
      revisitsLeft -= option > 0 ? 1 : 0;
      return options.take(option);
    }

    private int take(int count) {
      int option = digits % count;
      if (option > 0) {
        turns.remove(taken);
        taken = taken.taking(taken.value() + radix * option);
        turns.add(taken);
      }
      digits /= count;
      radix *= count;
      return option;
    }
  }
}
