package dev.fenceline.sim.explore;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;
import dev.fenceline.sim.model.MemoryModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs executions forwards, one random schedule after another, or along given turns. A sample costs
 * only its own length, however many others there are, so this finds shallow bugs in large programs.
 */
public final class Sampler implements Walk {
  private final Execution execution;
  private final boolean isWeak;
  private final long seed;
  private long sample;
  private int longest = 1;

  // Of the current execution.
  private final List<Search.Turn> turns = new ArrayList<>();
  private final Map<Search.Turn, Integer> given = new HashMap<>();
  private @Nullable Dice dice;
  private int[] lastIndex = {};
  private int[] visits = {};
  private boolean hasRevisited;

  /** Starts at the sample with this number. */
  public Sampler(Program program, MemoryModel model, long seed, long sample) {
    this.execution = new Execution(program, model);
    this.isWeak = model != MemoryModel.SC;
    this.seed = seed;
    this.sample = sample;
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
    dice = new Dice(seed, sample++, longest);
    Descent descent = walk();
    longest = Math.max(longest, execution.graph.size());
    return descent;
  }

  /** Goes the ordinary way, but for these turns. Those that it never comes to are dropped. */
  public Descent follow(Search.Detour detour) {
    dice = null;
    given.clear();
    detour
        .turns()
        .forEach(
            turn ->
                given.put(
                    new Search.Turn(turn.thread(), turn.index(), turn.visit(), 0), turn.value()));
    return walk();
  }

  private Descent walk() {
    execution.graph.restore(new Graph().snapshot());
    execution.rewind();
    execution.active = null;
    turns.clear();
    Arrays.fill(lastIndex, -1);
    hasRevisited = false;
    Forks forks = new Turning();
    for (int current = 0; ; ) {
      Cursor cursor = execution.updater();
      if (cursor == null) {
        List<Integer> ready = readyThreads(current);
        Descent end =
            hasFailed(current) ? Descent.UNSETTLED : ready.isEmpty() ? execution.passTime() : null;
        if (end != null) {
          return end;
        } else if (ready.isEmpty()) {
          continue;
        }
        current = chooseAmong(ready, current);
        cursor = execution.cursor(current);
      }
      Lap lap = execution.spinners.lapOf(cursor);
      if (execution.isOutOfTime(cursor)) {
        return Descent.TOO_LONG;
      } else if (lap != null) {
        execution.setClock(cursor, lap.isOutdated() ? lap.movableAt() : lap.spin.until());
      } else if (!execution.extend(cursor, forks)) {
        return Descent.REDUNDANT;
      }
    }
  }

  private boolean hasFailed(int thread) {
    return execution.lastRequest(thread) instanceof Request.End end
        && execution.program.standingAt(end) == Program.Standing.FATAL;
  }

  /**
   * Returns the threads that can go on, the current one first. Last comes the one whose timeout is
   * next, if that is soon enough for the others to be held up until then.
   */
  private List<Integer> readyThreads(int current) {
    List<Integer> ready = new ArrayList<>();
    long earliest = Request.Spin.FOREVER;
    long deadline = Request.Spin.FOREVER;
    int sleeper = -1;
    for (int thread = 0; thread < execution.program.threads(); thread++) {
      Cursor cursor = execution.cursor(thread);
      Lap lap = cursor.depth() < MAX_EVENTS_PER_THREAD ? execution.spinners.lapOf(cursor) : null;
      if (lap == null ? execution.canRun(cursor) : lap.isOutdated()) {
        ready.add(thread == current ? 0 : ready.size(), thread);
        earliest =
            Math.min(
                earliest,
                lap == null ? cursor.view().timeOf(cursor.advance().request) : lap.movableAt());
      } else if (lap != null && lap.spin.until() < deadline) {
        deadline = lap.spin.until();
        sleeper = thread;
      }
    }
    if (!ready.isEmpty() && sleeper >= 0 && deadline - execution.spinners.holdUp <= earliest) {
      ready.add(sleeper);
    }
    return ready;
  }

  private int chooseAmong(List<Integer> ready, int current) {
    Search.Turn place = placeOf(current);
    int ordinary = ready.get(0);
    int chosen = dice != null ? dice.thread(ready) : given.getOrDefault(place, ordinary);
    if (chosen == ordinary || !ready.contains(chosen)) {
      return ordinary;
    }
    turns.add(new Search.Turn(current, place.index(), place.visit(), chosen));
    return chosen;
  }

  /**
   * Returns where a thread's next decision is, as a turn with no value. Each index has a decision
   * on who runs and then, with an odd visit, one on how.
   */
  private Search.Turn placeOf(int thread) {
    if (thread >= visits.length) {
      int known = visits.length;
      visits = Arrays.copyOf(visits, thread + 1);
      lastIndex = Arrays.copyOf(lastIndex, thread + 1);
      Arrays.fill(lastIndex, known, lastIndex.length, -1);
    }
    int index = execution.lastRequest(thread).site().index();
    visits[thread] += index < lastIndex[thread] ? 2 : 0; // a revisit has sent it back
    visits[thread] = lastIndex[thread] < 0 ? 0 : visits[thread];
    lastIndex[thread] = index;
    return new Search.Turn(thread, index, visits[thread], 0);
  }

  /** Takes the ordinary option at each fork, unless the dice or a given turn say otherwise. */
  private final class Turning implements Forks {
    private @Nullable Operation current;
    private int option;

    @Override
    public boolean isOrdinary(Operation operation, View view) {
      option = 0;
      if (operation.request instanceof Request.Choice || races(operation, view)) {
        Search.Turn who = placeOf(operation.thread);
        Search.Turn how = new Search.Turn(who.thread(), who.index(), who.visit() + 1, 0);
        option =
            dice == null
                ? given.getOrDefault(how, 0)
                : operation.request instanceof Request.Choice choice
                    ? dice.optionOf(choice)
                    : dice.optionOf(operation);
      }
      current = operation;
      return option == 0;
    }

    @Override
    public boolean fork(int count, Options options) {
      return count > 0 && options.take(take(count));
    }

    @Override
    public boolean forkDeleting(int count, Options options) {
      int chosen = hasRevisited ? 0 : take(count);
      hasRevisited |= chosen > 0;
      return options.take(chosen);
    }

    private int take(int count) {
      if (option == 0 || count <= 1) {
        return 0;
      }
      Operation operation = requireNonNull(current);
      turns.add(
          new Search.Turn(operation.thread, operation.index, visits[operation.thread] + 1, option));
      int chosen = 1 + (option - 1) % (count - 1);
      option = 0;
      return chosen;
    }
  }

  /** Whether weak memory may give an access another place than the schedule does. */
  private boolean races(Operation access, View view) {
    if (!isWeak
        || access.isVolatile()
        || !(access.request instanceof Request.Load || access.request instanceof Request.Store)) {
      return false;
    }
    History history = execution.graph.history(access);
    Operation newest = history.store(history.newest()).operation;
    return access.isStore()
        ? !access.releases()
            && (history.isLoadedByOtherThan(access.thread) || !view.seen().covers(newest))
        : newest.thread != access.thread && !view.seenBy(access).covers(newest);
  }
}
