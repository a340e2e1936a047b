package dev.fenceline.sim.machine;

import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;

/**
 * The clock that a program's sleeps and timeouts go by, in nanoseconds. Cycles are too short to
 * count, so it jumps from one deadline to the next: when no core can act, and now and then sooner.
 */
final class Calendar {
  private final Machine machine;
  private final Program program;
  private long now;

  /** When it was last so that no thread was being held up. */
  private long lastQuiet;

  /** The last deadline that the program was sure to live to see. */
  private long lastAwaited;

  Calendar(Machine machine, Program program) {
    this.machine = machine;
    this.program = program;
  }

  long now() {
    return now;
  }

  void note(Request request) {
    now = Math.max(now, request.site().time());
  }

  /** Whether a deadline has come, which it may do now if that holds no thread up for too long. */
  boolean hasReached(long deadline) {
    if (deadline > now
        && deadline != Request.Spin.FOREVER
        && deadline - lastQuiet <= program.longestHoldUp()
        && deadline == firstDeadline()
        && machine.pick(2) == 1) {
      now = deadline;
    }
    return deadline <= now;
  }

  /** Moves on to the first deadline, and returns false if the program is over before that. */
  boolean skip() {
    long deadline = firstDeadline();
    if (anyStands(Program.Standing.AWAITED)) {
      lastAwaited = deadline;
    }
    if (deadline == Request.Spin.FOREVER || deadline - lastAwaited > program.longestHoldUp()) {
      return false;
    }
    now = Math.max(now, deadline);
    lastQuiet = now;
    return !anyStands(Program.Standing.FATAL);
  }

  private boolean anyStands(Program.Standing standing) {
    return machine.cores().stream()
        .anyMatch(core -> program.standingAt(core.feed.request()) == standing);
  }

  private long firstDeadline() {
    long first = Request.Spin.FOREVER;
    for (Core core : machine.cores()) {
      if (core.feed.request() instanceof Request.Spin spin) {
        first = Math.min(first, spin.until());
      }
    }
    return first;
  }
}
