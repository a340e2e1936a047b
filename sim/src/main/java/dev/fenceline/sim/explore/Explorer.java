package dev.fenceline.sim.explore;

import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.model.MemoryModel;
import java.util.ArrayList;
import java.util.List;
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
public final class Explorer implements Walk {
  private final Execution execution;
  private final Trail trail;
  private final boolean isReplay;
  private boolean hasBegun;

  public Explorer(Program program, MemoryModel model) {
    this(program, model, List.of(), false);
  }

  /** Visits only the end of one path. */
  public Explorer(Program program, MemoryModel model, Search.Path path) {
    this(program, model, path.options(), true);
  }

  private Explorer(Program program, MemoryModel model, List<Integer> path, boolean isReplay) {
    this.execution = new Execution(program, model);
    this.trail = new Trail(execution.graph, path);
    this.isReplay = isReplay;
  }

  @Override
  public Execution execution() {
    return execution;
  }

  /** Whether less than this part of the search is behind it, if every fork splits it evenly. */
  public boolean hasDoneLessThan(double part) {
    return trail.hasDoneLessThan(part);
  }

  @Override
  public Search.Path route() {
    List<Integer> path = new ArrayList<>(trail.path());
    while (!path.isEmpty() && path.get(path.size() - 1) == 0) {
      path.remove(path.size() - 1);
    }
    return new Search.Path(path);
  }

  @Override
  public Descent next() {
    if (hasBegun && (isReplay || !trail.backtrack())) {
      return Descent.EXHAUSTED;
    }
    hasBegun = true;
    execution.rewind();
    execution.spend(execution.graph.size() / 16);
    return descend();
  }

  private Descent descend() {
    while (true) {
      Lap lap = execution.active == null ? null : execution.spinners.lapOf(execution.active);
      if (lap != null && lap.isHopeless()) {
        return Descent.REDUNDANT;
      }
      Cursor cursor = schedule();
      if (cursor == null) {
        Lap woken = execution.nextToWake(execution.spinners.laps());
        if (woken == null) {
          return execution.end();
        }
        execution.setClock(woken.cursor, woken.due());
      } else if (execution.isOutOfTime(cursor)) {
        return Descent.TOO_LONG;
      } else if (!execution.extend(cursor, trail)) {
        return Descent.REDUNDANT;
      }
    }
  }

  private @Nullable Cursor schedule() {
    Cursor next = execution.updater();
    for (int thread = 0; next == null && thread < execution.program.threads(); thread++) {
      next = execution.canRun(execution.cursor(thread)) ? execution.cursor(thread) : null;
    }
    return next;
  }
}
