package dev.fenceline.sim.jvm.threads;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.memory.SlotLocation;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Threads that run the same task, and that one call starts and joins. Exchanging two of them turns
 * any execution into another. If they begin with an update that they all make in the end, as on
 * taking a lock, coherence puts those in some order, and it may as well be the one in which they
 * were started. That divides the executions of n such threads by n!.
 */
public final class Symmetry {
  private static final Assumption ALIKE = new Assumption(Speculation.SYMMETRY);

  private final Shortcuts shortcuts;

  /** All that have been one in some execution. */
  private final BitSet numbers = new BitSet();

  Symmetry(Shortcuts shortcuts) {
    this.shortcuts = shortcuts;
  }

  void add(int elder, int younger) {
    numbers.set(elder);
    numbers.set(younger);
  }

  /** Hears that the program has learnt something that tells this thread from others. */
  public void toldApart(int thread) {
    if (thread > 0 && numbers.get(thread)) {
      allToldApart();
    }
  }

  public void allToldApart() {
    shortcuts.withdraw(ALIKE);
  }

  /** Returns what a thread must wait for before it makes a request, if anything. */
  public Request.@Nullable Await turnBefore(Request request, VmThread thread) {
    int elder = Lives.elderOf(thread);
    if (elder >= 0
        && request.site().index() == 1
        && request instanceof Request.Modify modify
        && (!modify.update().canFail() || modify.update().isAwaited())
        && modify.location() instanceof SlotLocation slot
        && slot.object.birth.thread() != thread.number
        && slot.object.id != Lives.threadObjectOf(thread)
        && shortcuts.take(ALIKE)) {
      Site site = Lives.stalled(thread, request.site(), Ending.Stall.Kind.BLOCKED, ALIKE);
      return new Request.Await(site, slot, elder);
    }
    return null;
  }
}
