package dev.fenceline.sim.explore;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;
import dev.fenceline.sim.model.MemoryModel;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds every execution of a program that a model allows, each once, one at a time.
 *
 * <p>This is TruSt (Kokologiannakis et al., POPL 2022). Threads run in a fixed order, and each
 * event forks the search: a load over the stores that it may read, a store over its places in
 * coherence order and over the earlier loads that it may {@linkplain Revisits revisit}. Nothing is
 * remembered of a finished execution, so memory depends only on how long one is.
 *
 * <p>TruSt takes all of program order for causality. As in HMC (Kokologiannakis and Vafeiadis,
 * ASPLOS 2020), we take only an operation's {@linkplain Operation#causes causes}, so a store can be
 * read before the loads ahead of it have their values.
 */
public final class Explorer {
  /** The most events that one thread may issue in one execution. */
  public static final int MAX_EVENTS_PER_THREAD = 10_000;

  /** How many dead ends a random search backs out of before it starts from the top again. */
  private static final int MAX_DEAD_ENDS = 100;

  /** How one descent of the search ended. */
  public enum Descent {
    /** No thread can go on, and the graph is an execution. */
    EXECUTION,
    /**
     * Some thread spins, but is not stuck. The graph is the start of an execution that the search
     * finds in another way, if it ever ends.
     */
    UNSETTLED,
    /** A dead end: an update that is not atomic, a hopeless spin, or a graph out of bounds. */
    REDUNDANT,
    /** A bounded search has found a new place to wait, and will visit all that it has again. */
    RESTARTED,
    /**
     * A thread ran past {@link #MAX_EVENTS_PER_THREAD}, or a long one past the deadline. The graph
     * is the start of an execution.
     */
    TOO_LONG,
    /** There was nothing left to explore. */
    EXHAUSTED
  }

  private final Program program;
  private final MemoryModel model;
  private final Graph graph = new Graph();
  private final Trail trail = new Trail(graph, this::firstOption);
  private final Timekeeper timekeeper;
  private final HeldBack heldBack;
  private final Preemptions preemptions = new Preemptions(graph);
  private final Spinners spinners;
  private final Search search;
  private final SplittableRandom random;
  private final List<Cursor> cursors = new ArrayList<>();
  private @Nullable Descent last;

  /**
   * In a random search: how often this descent leaves the ordinary path, and its dead ends so far.
   */
  private double adventure;

  private int deadEnds;
  private BooleanSupplier isLate = () -> false;

  /**
   * The thread whose load or fence came last. It goes on first if it is halfway through an update.
   */
  private @Nullable Cursor active;

  public Explorer(Program program, MemoryModel model) {
    this(program, model, Search.EXHAUSTIVE);
  }

  public Explorer(Program program, MemoryModel model, Search search) {
    this.program = program;
    this.model = model;
    this.search = search;
    this.timekeeper = new Timekeeper(program, model);
    this.heldBack = new HeldBack(program, graph);
    this.spinners = new Spinners(graph, cursors, model, program.longestHoldUp());
    this.random =
        new SplittableRandom(search instanceof Search.Sampled sampled ? sampled.seed() : 0);
  }

  /** Gives up on a long execution once the deadline has passed. */
  public void heed(Deadline deadline) {
    isLate = deadline::hasPassed;
  }

  /** Goes on to the next leaf of the search. This takes about as long as running the program. */
  public Descent next() {
    if (preemptions.takeRegrets()) {
      trail.reset();
      cursors.forEach(Cursor::rewind);
      last = null;
      return Descent.RESTARTED;
    } else if (last != null && !backtrack()) {
      return Descent.EXHAUSTED;
    }
    boolean outOfBounds =
        search instanceof Search.Bounded bound && !preemptions.mayLeadWithin(bound.preemptions());
    last = outOfBounds ? Descent.REDUNDANT : descend();
    return last;
  }

  /** Returns what a {@link Search.Replay} needs to find the current execution again. */
  public List<Integer> path() {
    List<Integer> path = new ArrayList<>(trail.path());
    while (!path.isEmpty() && path.get(path.size() - 1) == 0) {
      path.remove(path.size() - 1);
    }
    return path;
  }

  private int firstOption(int depth, int count) {
    if (search instanceof Search.Replay replay) {
      return depth < replay.path().size() ? Math.floorMod(replay.path().get(depth), count) : 0;
    }
    return adventure > 0 && random.nextDouble() < adventure ? random.nextInt(count) : 0;
  }

  private Descent descend() {
    while (true) {
      Lap lap = active == null ? null : spinners.lapOf(active);
      if (lap != null && lap.isHopeless()) {
        return Descent.REDUNDANT;
      } else if (lap != null && search instanceof Search.Bounded && !lap.isOutdated()) {
        preemptions.noteWait(lap.events);
      }
      Cursor cursor = schedule();
      if (cursor == null) {
        Descent end = passTime();
        if (end != null) {
          return end;
        }
      } else if (cursor.depth() % 256 == 255 && isLate.getAsBoolean()) {
        return Descent.TOO_LONG;
      } else if (!add(requireNonNull(cursor.advance().operation), cursor.view())) {
        return Descent.REDUNDANT;
      }
    }
  }

  /** Wakes a thread when none can run, or else returns how the descent ends. */
  private @Nullable Descent passTime() {
    for (Cursor cursor : cursors) {
      if (cursor.depth() >= MAX_EVENTS_PER_THREAD) {
        return Descent.TOO_LONG;
      }
    }
    List<Lap> laps = spinners.laps();
    Lap woken = timekeeper.nextToWake(laps, cursors);
    if (woken == null) {
      return laps.isEmpty() || spinners.areStuck(laps) ? Descent.EXECUTION : Descent.UNSETTLED;
    }
    addClock(requireNonNull(woken.cursor.advance().operation), woken.cursor.view(), woken.due());
    return null;
  }

  /** Whether some scheduler could keep threads spinning for ever, from an unsettled graph on. */
  public boolean mayLivelock() {
    return Livelocks.exist(spinners.laps(), graph);
  }

  /** Returns the current execution, which {@link #next} changes. */
  public Graph graph() {
    return graph;
  }

  /** Returns the request at which a thread stopped: its end, a spin, or a wait in vain. */
  public Request lastRequest(int thread) {
    return cursor(thread).advance().request;
  }

  private boolean backtrack() {
    boolean more;
    if (search instanceof Search.Sampled) {
      more = true;
      if (last == Descent.EXECUTION || ++deadEnds == MAX_DEAD_ENDS || !trail.backtrack()) {
        trail.reset();
        deadEnds = 0;
        adventure = Math.pow(0.5, random.nextInt(6));
      }
    } else {
      more = !(search instanceof Search.Replay) && trail.backtrack();
    }
    cursors.forEach(Cursor::rewind);
    return more;
  }

  private Cursor cursor(int thread) {
    while (cursors.size() <= thread) {
      cursors.add(new Cursor(new Behaviour(program, cursors.size(), model), graph));
    }
    return cursors.get(thread);
  }

  private @Nullable Cursor schedule() {
    if (active != null && active.advance().completesUpdate()) {
      return active;
    }
    for (int thread = 0; thread < program.threads(); thread++) {
      Step step = cursor(thread).advance();
      boolean waits =
          step.request instanceof Request.Await await
              ? graph.history(await.location()).newest() == 0
              : step.request instanceof Request.Spin;
      if (step.operation != null && !waits && cursor(thread).depth() < MAX_EVENTS_PER_THREAD) {
        return cursor(thread);
      }
    }
    return null;
  }

  private boolean add(Operation operation, View view) {
    return switch (operation.kind) {
      case LOAD -> addLoad(operation, view);
      case STORE -> addStore(operation, view);
      case FENCE -> addLocal(operation, view, 1);
      case CHOICE -> addLocal(operation, view, ((Request.Choice) operation.request).options());
      case CLOCK -> addClock(operation, view, view.timeOf(operation.request));
    };
  }

  @CanIgnoreReturnValue
  private boolean addClock(Operation operation, View view, long time) {
    graph.add(Event.local(operation, view, time));
    active = cursor(operation.thread);
    return true;
  }

  private int floor(Operation access, View view) {
    return Math.max(
        model.floor(graph, access, view), timekeeper.floor(access, view, graph.history(access)));
  }

  private boolean addLocal(Operation operation, View view, int options) {
    return trail.fork(
        options,
        option -> {
          graph.add(Event.local(operation, view, option));
          active = cursor(operation.thread);
          return true;
        });
  }

  private boolean addLoad(Operation load, View view) {
    History history = graph.history(load);
    int newest = history.newest();
    int floor = load.request instanceof Request.Await ? newest : floor(load, view);
    return trail.fork(
        newest - floor + 1,
        age -> {
          graph.add(Event.load(load, view, history.store(newest - age)));
          active = cursor(load.thread);
          return true;
        });
  }

  private boolean addStore(Operation store, View view) {

    long settled = timekeeper.settledAt(store.request, view);
    Revisits revisits = Revisits.by(store, graph, settled);
    if (revisits != Revisits.NONE && model.hasCompiler()) {
      heldBack.examine(store, view, settled, revisits.causal);
    }
    if (revisits.loads.isEmpty()) {
      return place(store, view, null);
    }
    return trail.forkDeleting(
        1 + revisits.loads.size(),
        option -> {
          if (option == 0) {
            return place(store, view, null);
          }
          Event load = revisits.loads.get(option - 1);
          graph.retain(load.stamp() + 1, revisits.causal);
          boolean placed = place(store, view, load);
          cursors.forEach(Cursor::rewind);
          return placed;
        });
  }

  /** Forks over the store's places in coherence order, making {@code reader} read it in each. */
  private boolean place(Operation store, View view, @Nullable Event reader) {
    History history = graph.history(store);
    int floor = floor(store, view);
    if (reader != null) {
      floor = Math.max(floor, floor(reader.operation, reader.before));
    }
    int newest = history.newest();
    if (store.completesUpdate()) {
      newest = requireNonNull(graph.at(store.thread, store.index)).position();
      floor = Math.max(floor, newest);
    }
    int first = newest;
    int readerStamp = reader == null ? -1 : reader.stamp();
    return trail.fork(
        first - floor + 1,
        age -> {
          if (!history.isOpenAfter(first - age)) {
            return false;
          }
          Event event = Event.store(store, view, graph);
          graph.addAfter(event, first - age);
          if (reader != null) {
            graph.replace(readerStamp, Event.load(reader.operation, reader.before, event));
            active = cursor(reader.operation.thread);
          }
          return true;
        });
  }
}
