package dev.fenceline.sim.jvm.memory;

import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.jvm.interpreter.Action;
import dev.fenceline.sim.jvm.interpreter.CallSite;
import dev.fenceline.sim.jvm.interpreter.Interpreter;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one thread, and knows what its requests depend on. A branch decides all that follows it,
 * unless a race has shown that this matters. Then it decides only its {@link Region}, and after
 * that only what uses a value that it chose, or must come after an access in one of its arms.
 */
public final class Joins {
  private final VmThread thread;
  private final Interpreter interpreter;
  private final Shortcuts shortcuts;
  private final List<Joined> joined = new ArrayList<>();

  /** The loads, and marks, whose branches are worth following to their joins. */
  private IndexSet loose = IndexSet.EMPTY;

  private @Nullable Region open;
  private IndexSet decidersOutside = IndexSet.EMPTY;

  /**
   * A branch whose arms have joined.
   *
   * @param mark an index that no request has, with which the values that it chose are tainted
   */
  private record Joined(int mark, IndexSet deciders, Set<Location> touched) {}

  public Joins(VmThread thread, Interpreter interpreter, Shortcuts shortcuts) {
    this.thread = thread;
    this.interpreter = interpreter;
    this.shortcuts = shortcuts;
  }

  public boolean canBeCopied() {
    return open == null;
  }

  public Joins copyFor(VmThread fork) {
    Joins copy = new Joins(fork, interpreter, shortcuts);
    copy.joined.addAll(joined);
    copy.loose = loose;
    return copy;
  }

  /** Returns the assumption that branches on this load may hold back all later stores. */
  public static Assumption unjoined(Request load) {
    return new Assumption(Speculation.UNJOINED_BRANCHES, ((CallSite) load.site().origin()).hash(2));
  }

  public void noteAnswered(Request request) {
    if (request instanceof Request.Load load
        && !load.mode().acquires()
        && !shortcuts.take(unjoined(load))) {
      loose = loose.with(load.site().index());
    }
  }

  public Interpreter.Stop run() {
    while (true) {
      if (open != null && open.isLeftBy(thread)) {
        close(open);
      }
      if (open == null && thread.deciders.includes(loose)) {
        return interpreter.run(thread);
      } else if (open == null
          && thread.isBetweenInstructions()
          && !thread.deciders.includes(Region.testedBy(thread).intersection(loose))) {
        decidersOutside = thread.deciders;
        open = Region.at(thread, interpreter);
      }
      Interpreter.Stop stop = interpreter.step(thread);
      if (stop != Interpreter.Stop.STEP) {
        return stop;
      }
    }
  }

  private void close(Region region) {
    int mark = region.end();
    region.merge(thread, IndexSet.EMPTY.with(mark));
    thread.requests = mark + 1;
    joined.add(new Joined(mark, thread.deciders, region.touched));
    loose = loose.with(mark);
    thread.deciders = decidersOutside.union(region.deciders);
    open = null;
  }

  /** Returns the pending action's request, with all that it depends on. */
  public Request request(Action action, Function<Dependencies, Site> site) {
    if (!joined.isEmpty()) {
      holdBehindArms(action.request().apply(site.apply(Dependencies.NONE)));
    }
    return action.request().apply(site.apply(dependencies(action.address(), action.operands())));
  }

  /** What must come after an arm's accesses depends on whether they are made. */
  private void holdBehindArms(Request request) {
    for (Joined branch : joined) {
      if (Region.isRelaxed(request)
          ? branch.touched.contains(((Request.Access) request).location())
          : !branch.touched.isEmpty()) {
        thread.decidedBy(IndexSet.EMPTY.with(branch.mark));
      }
    }
  }

  /** Returns all that the next request depends on, if these are its operands. */
  public Dependencies dependencies(IndexSet address, IndexSet operands) {
    IndexSet deciders = thread.deciders.union(operands);
    for (int i = joined.size() - 1; i >= 0; i--) { // a branch may have tested an earlier one's mark
      if (deciders.contains(joined.get(i).mark)) {
        deciders = deciders.union(joined.get(i).deciders);
      }
    }
    return new Dependencies(address, operands, thread.control, deciders);
  }
}
