package dev.fenceline.sim.model;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.graph.Clock;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.Publication;
import dev.fenceline.sim.graph.View;

/**
 * What a JVM may do on any processor: RC11 (Lahav et al., PLDI 2017) with opaque as relaxed and
 * volatile as seq_cst, weakened where Java is weaker.
 *
 * <pre>
 * irreflexive hb;eco?    as coherence    (hb is in View)
 * acyclic psc            as sc           (VolatileOrder)
 * acyclic kept | rf      as no-thin-air  (RC11 has all of po here)
 * </pre>
 *
 * A race is no error, and a plain load need not be coherent with its thread's other loads. Final
 * fields, and objects published after a fence, have the guarantee in {@link Publication}.
 */
final class JavaModel extends MemoryModel {
  JavaModel() {
    super("java");
  }

  @Override
  IndexSet kept(Issued earlier, Operation access) {
    IndexSet held = earlier.heldAheadOf(access);
    return access.isVolatile() ? held.union(earlier.volatiles()) : held;
  }

  /** A compiler moves a store above a branch whose arms have joined again. */
  @Override
  IndexSet branchesAheadOf(Operation store) {
    return store.dependencies().control().intersection(store.dependencies().deciders());
  }

  /** Unlike a fence, an acquiring load holds only itself back, so other accesses may move in. */
  @Override
  Issued after(Issued earlier, Operation access) {
    Issued issued = earlier.plus(access);
    if (!access.acquires()) {
      return issued;
    }
    IndexSet itself = IndexSet.EMPTY.with(access.index);
    return issued.holding(itself, itself);
  }

  @Override
  public int floor(Graph graph, Operation access, View view) {
    History history = graph.history(access);
    Clock seen = view.seenBy(access);
    int coherent =
        Coherence.floor(history, earlier -> seen.covers(earlier) || binds(earlier, access));
    if (coherent < history.newest() && !access.dependencies().holder().isEmpty()) {
      coherent =
          Math.max(
              coherent, Coherence.floor(history, Publication.guarantee(graph, access)::covers));
    }
    return coherent == history.newest()
        ? coherent
        : Math.max(coherent, VolatileOrder.floor(graph, access, view));
  }

  @Override
  public boolean hasCompiler() {
    return true;
  }

  /** Whether an earlier access to the same location binds this one with no barrier between. */
  private static boolean binds(Operation earlier, Operation access) {
    if (earlier.thread != access.thread || earlier == access) {
      return false;
    }
    boolean compilerMayReorder =
        earlier.isLoad()
            && access.isLoad()
            && !earlier.acquires()
            && (earlier.mode == Mode.PLAIN || access.mode == Mode.PLAIN);
    return !compilerMayReorder;
  }
}
