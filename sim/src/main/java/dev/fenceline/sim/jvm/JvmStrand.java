package dev.fenceline.sim.jvm;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.event.Strand;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of one Java thread, as a strand. */
final class JvmStrand implements Strand {
  private final VmThread thread;
  private final Interpreter interpreter;
  private final Laps laps;
  private @Nullable Request asked;

  JvmStrand(VmThread thread, Sharing sharing) {
    this.thread = thread;
    this.interpreter = new Interpreter(thread);
    this.laps = new Laps(thread, interpreter, sharing);
  }

  @Override
  public Request next(long answer) {
    if (asked != null) {
      IndexSet taint = IndexSet.EMPTY.with(asked.site().index());
      laps.record(new Laps.Exchange(asked, answer, taint));
      thread.requests++;
      interpreter.answer(answer, taint);
    }
    asked = run();
    if (isFrozen()) {
      asked = new Request.End(asked.site(), new Ending.Frozen(thread.site()));
    }
    return asked;
  }

  /** A thread that has no more to do than to end is not worth freezing. */
  private boolean isFrozen() {
    Launch.Freeze freeze = thread.vm.freeze;
    return freeze != null
        && freeze.thread() == thread.number
        && freeze.stores() == laps.stores
        && !thread.isIdle()
        && thread.operations.isEmpty();
  }

  private Request run() {
    int index = laps.exchanges.size();
    while (true) {
      switch (interpreter.run()) {
        case ACTION -> {
          Action action = requireNonNull(thread.pending);
          IndexSet operands = action.operands();
          Dependencies dependencies =
              new Dependencies(operands, thread.control, thread.deciders.union(operands));
          return action
              .request()
              .apply(new Site(index, dependencies, thread.isIdle() ? "" : thread.site()));
        }
        case LOOP_HEAD -> {
          Laps.Spin spin = laps.arrive();
          if (spin != null) {
            return spin(spin, thread.frame().method.hidden);
          }
        }
        case BLOCKED -> {
          return spin(new Laps.Spin(index - 1, 0, false), true);
        }
        default -> {
          Ending ending =
              thread.failure == null
                  ? new Ending.Return(List.copyOf(thread.outcomes), List.copyOf(thread.operations))
                  : thread.failure;
          return new Request.End(new Site(index, Dependencies.NONE, ""), ending);
        }
      }
    }
  }

  private Request spin(Laps.Spin spin, boolean blocked) {
    int doubt =
        blocked && !thread.blocked && spin.doubt() == 0 ? thread.suspendedTimeout : spin.doubt();
    Ending.Stall stall =
        new Ending.Stall(thread.site(), blocked, thread.daemon, doubt, spin.endless());
    return new Request.Spin(
        new Site(laps.exchanges.size(), Dependencies.NONE, stall), spin.since());
  }
}
