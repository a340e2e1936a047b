package dev.fenceline.sim.model;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.graph.Ancestors;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;

/**
 * A multi-copy atomic processor, to which Java's modes are compiled as barriers.
 *
 * <pre>
 * acyclic po-loc | rf | co | fr          as uniproc
 * acyclic ppo | fence | rfe | co | fr    as ghb
 * </pre>
 *
 * The four models differ only in {@code ppo}, the program order that needs no barrier. All keep
 * address and data dependencies, and control dependencies to stores.
 */
abstract class HardwareModel extends MemoryModel {
  HardwareModel(String name) {
    super(name);
  }

  /** Returns the earlier accesses that {@code ppo} keeps ahead of this one, dependencies aside. */
  abstract IndexSet preserved(Issued earlier, Operation access);

  @Override
  final IndexSet kept(Issued earlier, Operation access) {
    return preserved(earlier, access).union(earlier.heldAheadOf(access));
  }

  @Override
  final IndexSet branchesAheadOf(Operation store) {
    return store.dependencies().control();
  }

  /**
   * An acquiring load is {@code load; acquire}, a releasing store {@code release; store}, and a
   * volatile store {@code release; store; full}.
   */
  @Override
  final Issued after(Issued earlier, Operation access) {
    Issued issued = earlier.plus(access);
    if (access.releases()) { // the barrier comes before the whole of an update, its load too
      issued = issued.holding(IndexSet.EMPTY, earlier.all().without(access.index));
    }
    if (access.isStore() && access.isVolatile()) {
      return issued.fence(Fence.FULL);
    }
    return access.acquires() ? issued.fence(Fence.ACQUIRE) : issued;
  }

  @Override
  public final int floor(Graph graph, Operation access, View view) {
    History history = graph.history(access);
    int uniproc = Coherence.floor(history, earlier -> isEarlierInThread(earlier, access));
    if (uniproc == history.newest()) {
      return uniproc;
    }
    Ancestors ghb = globallyBefore(graph, access);
    int floor = history.newest();
    while (floor > uniproc && !ghb.contains(history.store(floor))) {
      floor--;
    }
    return floor;
  }

  private static boolean isEarlierInThread(Operation earlier, Operation access) {
    return earlier.thread == access.thread && earlier != access;
  }

  private static Ancestors globallyBefore(Graph graph, Operation access) {
    Ancestors ghb = graph.search();
    ghb.addAll(access.thread, access.precedence().kept());
    for (Event event = ghb.next(); event != null; event = ghb.next()) {
      Operation operation = event.operation;
      ghb.addAll(operation.thread, operation.precedence().kept()); // ppo | fence
      if (operation.isLoad() && event.store().operation.thread != operation.thread) {
        ghb.add(event.store()); // rfe
      } else if (operation.isStore()) {
        Event overwritten = graph.history(operation).store(event.position() - 1);
        ghb.add(overwritten); // co
        for (Event load = overwritten.firstReader(); load != null; load = load.nextReader()) {
          ghb.add(load); // fr
        }
      }
    }
    return ghb;
  }
}
