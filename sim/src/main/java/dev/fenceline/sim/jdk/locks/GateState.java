package dev.fenceline.sim.jdk.locks;

import dev.fenceline.sim.jvm.memory.LockWord;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a lock, a semaphore or a latch knows, as one value, so that each operation on it is one
 * atomic update.
 *
 * @param owner a reference to the thread that has it exclusively, or zero
 * @param count its readers, its permits, or what is left of a latch's count
 * @param queue those who wait, first come first. It stays empty if nobody could tell.
 */
public record GateState(int owner, int count, List<Claim> queue) implements LockWord {
  /** What a thread wants, or gives back. The kinds are {@link Gate}'s. */
  public record Claim(int thread, int kind, int permits) {}

  /**
   * Returns the state once a claim is granted, or null if it cannot be yet. One that has queued
   * waits for its turn. Any other may go ahead of the queue, unless it is {@code polite}.
   */
  public @Nullable GateState granting(Claim claim, boolean polite) {
    int place = placeOf(claim.thread);
    if (place > 0 || (place < 0 && polite && !queue.isEmpty())) {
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

  @Override
  public boolean isHeldByItsWriter() {
    return owner != 0 && queue.isEmpty();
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

  private int placeOf(int thread) {
    int place = queue.size() - 1;
    while (place >= 0 && queue.get(place).thread != thread) {
      place--;
    }
    return place;
  }

  public GateState with(Claim claim) {
    if (placeOf(claim.thread) >= 0) {
      return this;
    }
    List<Claim> longer = new ArrayList<>(queue);
    longer.add(claim);
    return new GateState(owner, count, longer);
  }

  public GateState without(int thread) {
    int place = placeOf(thread);
    if (place < 0) {
      return this;
    }
    List<Claim> shorter = new ArrayList<>(queue);
    shorter.remove(place);
    return new GateState(owner, count, shorter);
  }
}
