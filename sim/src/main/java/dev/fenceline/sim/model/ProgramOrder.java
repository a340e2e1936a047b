package dev.fenceline.sim.model;

import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.Precedence;
import org.jspecify.annotations.Nullable;

/**
 * One thread's operations so far, from which follow the next one's two kinds of predecessor: those
 * that the model {@linkplain Precedence#kept keeps} ahead of it, and its {@linkplain
 * Precedence#causes causes}. Immutable.
 *
 * <p>No load reads a store that it causes, so a load that is not among a store's causes is one that
 * the store can overtake. Causes are the kept operations, and whatever else must not change under
 * an operation while it stays in the graph:
 *
 * <ul>
 *   <li>the loads that decide it, which is what rules out values from thin air;
 *   <li>its thread's last access to the same location;
 *   <li>earlier fences, choices and looks at the clock, the last of which follow all earlier loads;
 *   <li>for a store, each compare-and-set whose success would keep more ahead of it.
 * </ul>
 */
public final class ProgramOrder {
  private static final int BUCKETS = 16;

  private final MemoryModel model;
  private final Issued issued;
  private final IndexSet fencesAndChoices;

  /** The updates that may or may not have stored. */
  private final IndexSet attempts;

  /** Those of them on whose success the order of later stores hangs. */
  private final IndexSet decisiveAttempts;

  /** By a hash of the location, so that a long thread need not look through them all. */
  private final @Nullable Accesses[] accesses;

  /** Whether it has made an access since it started. */
  private final boolean hasAccessed;

  private record Accesses(Operation last, @Nullable Accesses earlier) {}

  /** Returns the order of a thread that has done nothing yet. */
  public ProgramOrder(MemoryModel model) {
    this(
        model,
        Issued.NOTHING,
        IndexSet.EMPTY,
        IndexSet.EMPTY,
        IndexSet.EMPTY,
        new Accesses[BUCKETS],
        false);
  }

  private ProgramOrder(
      MemoryModel model,
      Issued issued,
      IndexSet fencesAndChoices,
      IndexSet attempts,
      IndexSet decisiveAttempts,
      @Nullable Accesses[] accesses,
      boolean hasAccessed) {
    this.model = model;
    this.issued = issued;
    this.fencesAndChoices = fencesAndChoices;
    this.attempts = attempts;
    this.decisiveAttempts = decisiveAttempts;
    this.accesses = accesses;
    this.hasAccessed = hasAccessed;
  }

  /** Returns what the thread's next operation comes after. */
  public Precedence precedenceOf(Operation next) {
    Dependencies dependencies = next.dependencies();
    IndexSet kept = IndexSet.EMPTY;
    IndexSet firm = fencesAndChoices;
    IndexSet others = dependencies.deciders();
    if (next.location != null) {
      kept = model.kept(issued, next);
      firm = withLastAccessTo(next.location, firm.union(kept));
      kept = kept.union(dependencies.operands());
    } else if (next.isFullFence()) {
      kept = issued.all();
      firm = firm.union(kept);
    } else if (next.kind == Operation.Kind.CLOCK) {
      others = others.union(issued.loads());
    }
    if (next.isStore()) {
      kept = kept.union(model.branchesAheadOf(next));
      others = others.union(decisiveAttempts);
    }
    return new Precedence(kept, firm.union(kept).union(others), firm);
  }

  private IndexSet withLastAccessTo(Location location, IndexSet causes) {
    Accesses trail = accesses[location.id() % BUCKETS];
    while (trail != null && trail.last.location != location) {
      trail = trail.earlier;
    }
    return trail == null ? causes : causes.with(trail.last.index);
  }

  public ProgramOrder after(Operation operation) {
    if (operation.location == null) {
      Fence fence =
          operation.request instanceof Request.Barrier barrier
              ? barrier.fence()
              : operation.request instanceof Request.Freeze ? Fence.STORE_STORE : null;
      return new ProgramOrder(
          model,
          fence == null ? issued : issued.fence(fence),
          fencesAndChoices.with(operation.index),
          attempts,
          fence == Fence.STORE_STORE ? attempts : decisiveAttempts,
          accesses,
          hasAccessed);
    }
    boolean attempt = operation.request instanceof Request.Modify m && m.update().canFail();
    boolean fencesIfItSucceeds =
        attempt
            && operation.isLoad()
            && operation.mode.releases()
            && hasAccessed
            && model instanceof HardwareModel;
    @Nullable Accesses[] more = accesses.clone();
    int bucket = operation.location.id() % BUCKETS;
    more[bucket] = new Accesses(operation, more[bucket]);
    return new ProgramOrder(
        model,
        model.after(issued, operation),
        fencesAndChoices,
        attempt ? attempts.with(operation.index) : attempts,
        fencesIfItSucceeds ? decisiveAttempts.with(operation.index) : decisiveAttempts,
        more,
        hasAccessed || operation.index > 0 || !(operation.request instanceof Request.Await));
  }
}
