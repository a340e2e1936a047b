package dev.fenceline.sim.jvm.memory;

import dev.fenceline.sim.jvm.guest.Gate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a lock, a semaphore or a latch knows, as one value, so that each operation on it is one
 * atomic update.
 *
 * @param owner a reference to the thread that has it exclusively, or zero
 * @param count its readers, its permits, or what is left of a latch's count
 * @param queue those who wait, first come first. It stays empty if nobody could tell.
 */
public record GateState(int owner, int count, List<Claim> queue) {
  /** What a thread wants, or gives back. The kinds are {@link Gate}'s. */
  public record Claim(int thread, int kind, int permits) {}

  /**
   * Returns the state once a claim is granted, or null if it cannot be yet. One that has queued
   * waits for its turn. Any other may go ahead of the queue, unless it is {@code polite}.
   */
  public @Nullable GateState granting(Claim claim, boolean polite) {
    boolean mustYield =
        isWaiting(claim.thread) ? queue.get(0).thread != claim.thread : polite && !queue.isEmpty();
    if (mustYield) {
      return null;
    }
    List<Claim> rest = without(claim.thread).queue;
    return switch (claim.kind) {
      case Gate.EXCLUSIVE -> owner == 0 && count == 0 ? new GateState(claim.thread, 0, rest) : null;
      case Gate.SHARED ->
          owner == 0 || owner == claim.thread ? new GateState(owner, count + 1, rest) : null;
      default -> count >= claim.permits ? new GateState(0, count - claim.permits, rest) : null;
    };
  }

  public boolean overflowsWith(Claim claim) {
    return (long) count + claim.permits != count + claim.permits;
  }

  public GateState givenBack(Claim claim) {
    return switch (claim.kind) {
      case Gate.EXCLUSIVE -> new GateState(0, count, queue);
      case Gate.SHARED -> new GateState(owner, count - 1, queue);
      default -> new GateState(0, count + claim.permits, queue);
    };
  }

  /** Even a lock that is not fair keeps new readers from starving the writer whose turn is next. */
  public boolean holdsBack(Claim claim) {
    return claim.kind == Gate.SHARED && !queue.isEmpty() && queue.get(0).kind == Gate.EXCLUSIVE;
  }

  public boolean isWaiting(int thread) {
    return !queue.isEmpty() && queue.stream().anyMatch(claim -> claim.thread == thread);
  }

  public GateState with(Claim claim) {
    return isWaiting(claim.thread)
        ? this
        : new GateState(owner, count, Stream.concat(queue.stream(), Stream.of(claim)).toList());
  }

  public GateState without(int thread) {
    return queue.isEmpty()
        ? this
        : new GateState(
            owner, count, queue.stream().filter(claim -> claim.thread != thread).toList());
  }
}
