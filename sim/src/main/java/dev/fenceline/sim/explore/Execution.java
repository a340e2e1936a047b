package dev.fenceline.sim.explore;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Update;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;
import dev.fenceline.sim.model.MemoryModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A partial execution of a program under a model, and the ways in which it can grow. */
public final class Execution {
  final Graph graph = new Graph();
  final Spinners spinners;
  final Program program;
  private final MemoryModel model;
  private final Timekeeper timekeeper;
  private final HeldBack heldBack;
  private final List<Cursor> cursors = new ArrayList<>();

  /**
   * The thread whose load or fence came last. It goes on first if it is halfway through an update.
   */
  @Nullable Cursor active;

  private BooleanSupplier isLate = () -> false;
  private long work;

  Execution(Program program, MemoryModel model) {
    this.program = program;
    this.model = model;
    this.timekeeper = new Timekeeper(program, model);
    this.heldBack = new HeldBack(program, graph);
    this.spinners = new Spinners(graph, cursors, model, program);
  }

  public Graph graph() {
    return graph;
  }

  /** Returns the request at which a thread stopped: its end, a spin, or a wait in vain. */
  public Request lastRequest(int thread) {
    return cursor(thread).advance().request;
  }

  /** Whether some scheduler could keep threads spinning for ever, from an unsettled graph on. */
  public boolean mayLivelock() {
    return Livelocks.exist(spinners.laps(), graph);
  }

  /** Gives up on a long execution once the deadline has passed. */
  public void heed(Deadline deadline) {
    isLate = deadline::hasPassed;
  }

  boolean isOutOfTime(Cursor cursor) {
    return cursor.depth() % 256 == 255 && isLate.getAsBoolean();
  }

  /** Returns a measure of the time spent on it that is the same in every run. */
  public long work() {
    return work;
  }

  void spend(long effort) {
    work += effort;
  }

  Cursor cursor(int thread) {
    while (cursors.size() <= thread) {
      cursors.add(new Cursor(new Behaviour(program, cursors.size(), model), graph));
    }
    return cursors.get(thread);
  }

  /** Must follow any removal of events. */
  void rewind() {
    cursors.forEach(Cursor::rewind);
  }

  /** Returns the thread that must finish an update before any other runs, if there is one. */
  @Nullable Cursor updater() {
    return active != null && active.advance().completesUpdate() ? active : null;
  }

  /** Whether this is the store of an update that has not read the newest value. */
  boolean followsStaleLoad(Operation store) {
    return store.completesUpdate()
        && requireNonNull(graph.at(store.thread, store.index)).position()
            < graph.history(store).newest();
  }

  boolean canRun(Cursor cursor) {
    Operation next = cursor.advance().operation;
    return next != null
        && !next.isSpin()
        && (!next.isAwait() || awaitedBy(next) != null)
        && cursor.depth() < Walk.MAX_EVENTS_PER_THREAD;
  }

  /** Returns the store that an await is for, once it is there. */
  @Nullable Event awaitedBy(Operation await) {
    return graph.awaited((Request.Await) await.request);
  }

  /** Returns the spinner that the clock wakes when no thread can run, if there is one. */
  @Nullable Lap nextToWake(List<Lap> laps) {
    return isTooLong() ? null : timekeeper.nextToWake(laps, lastMoment());
  }

  long lastMoment() {
    return timekeeper.lastMoment(cursors);
  }

  /** Returns how a descent ends in which nobody can run or be woken. */
  Walk.Descent end() {
    if (isTooLong()) {
      return Walk.Descent.TOO_LONG;
    }
    List<Lap> laps = spinners.laps();
    return laps.isEmpty() || spinners.areStuck(laps)
        ? Walk.Descent.EXECUTION
        : Walk.Descent.UNSETTLED;
  }

  private boolean isTooLong() {
    for (Cursor cursor : cursors) {
      if (cursor.depth() >= Walk.MAX_EVENTS_PER_THREAD) {
        return true;
      }
    }
    return false;
  }

  /** Answers a thread that spins, or that asks for the time. */
  void setClock(Cursor cursor, long time) {
    graph.add(Event.local(requireNonNull(cursor.advance().operation), cursor.view(), time));
    active = cursor;
  }

  /** Adds a thread's next event, and returns false if that leads nowhere. */
  boolean extend(Cursor cursor, Forks forks) {
    Operation operation = requireNonNull(cursor.advance().operation);
    View view = cursor.view();
    boolean ordinary = forks.isOrdinary(operation, view);
    work += ordinary ? 4 : 1 + graph.size() / 32;
    if (ordinary && operation.location != null && !operation.isAwait()) {
      addInOrder(cursor, operation, view);
      return true;
    }
    switch (operation.kind) {
      case LOAD -> {
        return addLoad(operation, view, forks);
      }
      case STORE -> {
        return addStore(operation, view, forks);
      }
      case CLOCK -> {
        setClock(cursor, view.timeOf(operation));
        return true;
      }
      default -> {
        return forks.fork(
            operation.request instanceof Request.Choice choice ? choice.options() : 1,
            option -> {
              graph.add(Event.local(operation, view, option));
              active = cursor;
              return true;
            });
      }
    }
  }

  /** Adds an access as an interleaving has it, which is how most are. */
  private void addInOrder(Cursor cursor, Operation access, View view) {
    History history = graph.history(access);
    if (access.isLoad()) {
      graph.add(Event.load(access, view, history.store(history.newest())));
      active = cursor;
    } else {
      graph.addAfter(Event.store(access, view, graph), history.newest());
    }
  }

  private int floor(Operation access, View view) {
    return Math.max(
        model.floor(graph, access, view), timekeeper.floor(access, view, graph.history(access)));
  }

  private boolean addLoad(Operation load, View view, Forks forks) {
    History history = graph.history(load);
    int newest = load.isAwait() ? requireNonNull(awaitedBy(load)).position() : history.newest();
    int floor = load.isAwait() ? newest : floor(load, view);
    return forks.fork(
        newest - floor + 1,
        age -> {
          Event store = history.store(newest - age);
          if (age > 0
              && load.request instanceof Request.Modify modify
              && leadsNowhere(modify.update(), store, forks)) {
            return false;
          }
          graph.add(Event.load(load, view, store));
          active = cursor(load.thread);
          return true;
        });
  }

  /** Whether it is plain already that an update cannot read this old store. */
  private boolean leadsNowhere(Update update, Event store, Forks forks) {
    return update.appliesTo(store.value)
        ? !forks.swapsUpdates() && !graph.history(store.operation).isOpenAfter(store.position())
        : update.isAwaited();
  }

  private boolean addStore(Operation store, View view, Forks forks) {
    long settled = timekeeper.settledAt(store, view);
    Revisits revisits = Revisits.by(store, view, graph, settled);
    if (revisits != Revisits.NONE && model.hasCompiler()) {
      heldBack.examine(store, view, settled, revisits.causal);
    }
    if (revisits.loads.isEmpty()) {
      return place(store, view, null, forks);
    }
    return forks.forkRevisiting(
        revisits.loads,
        option -> {
          if (option == 0) {
            return place(store, view, null, forks);
          }
          Event load = revisits.loads.get(option - 1);
          graph.retain(load.stamp() + 1, revisits.causal);
          boolean placed = place(store, view, load, forks);
          rewind();
          return placed;
        });
  }

  /** Forks over the store's places in coherence order, making {@code reader} read it in each. */
  private boolean place(Operation store, View view, @Nullable Event reader, Forks forks) {
    History history = graph.history(store);
    int first =
        store.completesUpdate()
            ? requireNonNull(graph.at(store.thread, store.index)).position()
            : history.newest();
    if (!history.isOpenAfter(first)) {
      return false;
    }
    // No model keeps a store from being the newest, nor any load from reading that.
    boolean isLast = store.completesUpdate() && first == history.newest();
    int floor = isLast ? first : Math.max(floor(store, view), store.completesUpdate() ? first : 0);
    if (reader != null && !isLast) {
      floor = Math.max(floor, floor(reader.operation, reader.before));
    }
    int readerStamp = reader == null ? -1 : reader.stamp();
    return forks.fork(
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
