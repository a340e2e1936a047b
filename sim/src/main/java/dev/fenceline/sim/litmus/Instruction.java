package dev.fenceline.sim.litmus;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.Mode;
import org.jspecify.annotations.Nullable;

/** What both dialects compile to. Each makes at most one request. */
public sealed interface Instruction {
  /** An instruction that touches the location whose address it computes. */
  sealed interface Access extends Instruction {
    Expression address();

    Mode mode();
  }

  /** An instruction that sets a register. */
  sealed interface Definition extends Instruction {
    int register();
  }

  record Assign(int register, Expression value) implements Definition {}

  record Load(int register, Expression address, Mode mode) implements Access, Definition {}

  record Store(Expression address, Mode mode, Expression value) implements Access {}

  /**
   * Atomically loads into a fresh register and stores {@code value}, which may use that register.
   * If {@code expected} is given, it stores only if that is what it loaded.
   */
  record Modify(
      int register, Expression address, Mode mode, Expression value, @Nullable Expression expected)
      implements Access, Definition {}

  record Barrier(Fence fence) implements Instruction {}

  /** Jumps forward if the condition is not zero. All that follows depends on it. */
  record Jump(Expression condition, int target) implements Instruction {}

  /**
   * Goes on at {@code otherwise} if the condition is zero. As in herd, only the instructions before
   * {@code end} have a control dependency on it.
   */
  record If(Expression condition, int otherwise, int end) implements Instruction {}
}
