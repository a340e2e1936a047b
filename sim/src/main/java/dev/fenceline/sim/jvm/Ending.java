package dev.fenceline.sim.jvm;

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

  /**
   * It can never go on.
   *
   * @param blocked whether it waits in the JVM, as for a monitor, and does not merely go round a
   *     loop
   * @param doubt a fact that might free it, or zero
   * @param endless whether it was given up on in a loop that touches nothing shared
   */
  record Stall(CallSite site, boolean blocked, boolean daemon, int doubt, boolean endless)
      implements Ending {
    @Override
    public String toString() {
      return site.toString();
    }
  }
}
