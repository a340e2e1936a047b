package dev.fenceline.sim.litmus;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.Mode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One thread of a test.
 *
 * @param positions where each instruction was written
 * @param registers the initial value of each register
 */
public record ThreadCode(
    List<Instruction> instructions, List<Position> positions, List<Long> registers) {

  /**
   * Whether what follows an {@code if} happens in the same way whichever arm runs, registers aside.
   * Only then may it overtake the loads that the condition tests.
   */
  boolean isSelfContained(int start, int end) {
    Set<Expression> addresses = new HashSet<>();
    for (Instruction inside : instructions.subList(start, end)) {
      if (inside instanceof Instruction.Barrier) {
        return false;
      }
      if (inside instanceof Instruction.Access access) {
        if (access.mode().acquires() || access.mode().releases()) {
          return false;
        }
        addresses.add(access.address());
      }
    }
    return addresses.isEmpty()
        || instructions.subList(end, instructions.size()).stream()
            .noneMatch(later -> isOrderedAfter(addresses, later));
  }

  private static boolean isOrderedAfter(Set<Expression> addresses, Instruction later) {
    if (later instanceof Instruction.Access access) {
      return access.mode() == Mode.VOLATILE || addresses.contains(access.address());
    }
    return later instanceof Instruction.Barrier barrier && barrier.fence() == Fence.STORE_STORE;
  }
}
