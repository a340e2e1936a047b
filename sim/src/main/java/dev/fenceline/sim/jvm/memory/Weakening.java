package dev.fenceline.sim.jvm.memory;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.interpreter.CallSite;
import org.jspecify.annotations.Nullable;

/**
 * Changes the ordering that one instruction asks for, and notes which instructions are reached. No
 * class file changes.
 */
public interface Weakening {
  Weakening NONE =
      new Weakening() {
        @Override
        public Mode apply(CallSite site, Mode mode) {
          return mode;
        }

        @Override
        public Fence apply(CallSite site, Fence fence) {
          return fence;
        }
      };

  Mode apply(CallSite site, Mode mode);

  /** Returns null for no fence at all. */
  @Nullable Fence apply(CallSite site, Fence fence);
}
