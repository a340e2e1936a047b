package dev.fenceline.sim.jvm.threads;

import dev.fenceline.sim.event.Origin;
import dev.fenceline.sim.jvm.interpreter.CallSite;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one thread of an execution ended. */
public sealed interface Ending {
  /** It was never started. */
  record Unborn() implements Ending {}

  /** It ran to its end, and recorded these outcomes on the way. */
  record Return(List<String> outcomes, List<Operation> operations) implements Ending {}

  /**
   * One of a scenario's operations, which made its thread's requests from one index to below
   * another.
   */
  record Operation(int number, int from, int to, String result) {}

  /** It was stopped on purpose, here. */
  record Frozen(CallSite site) implements Ending {}

  /** An exception that nobody caught, and where its root cause was created. */
  record Failure(String exception, @Nullable CallSite site) implements Ending {}

  /** An assumption of the test's did not hold, so the execution shows nothing. */
  record Aborted(String reason) implements Ending {}

  /**
   * It waits, and will for ever if it is still here at the end.
   *
   * @param doubt an assumption without which it might go on
   */
  record Stall(CallSite site, Kind kind, boolean daemon, @Nullable Assumption doubt)
      implements Ending, Origin {
    /** What it is doing. */
    public enum Kind {
      /** It waits in the JVM, as for a monitor. */
      BLOCKED,
      /** It goes round a loop that reads the same each time. */
      SPINNING,
      /** It was given up on, in a loop that touches nothing shared. */
      COMPUTING
    }

    @Override
    public Origin.@Nullable Call call() {
      return site.call();
    }

    @Override
    public @Nullable Object userStep() {
      return site.userStep();
    }

    @Override
    public List<Origin.Place> places() {
      return site.places();
    }

    @Override
    public String userLine() {
      return site.userLine();
    }

    @Override
    public String toString() {
      return site.toString();
    }
  }
}
