package dev.fenceline.sim.jvm.loops;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jvm.classes.Hashes;
import dev.fenceline.sim.jvm.interpreter.Frame;
import dev.fenceline.sim.jvm.interpreter.VmThread;

/**
 * All that a lap of a loop can change, shared memory and the time aside.
 *
 * @param hash of the private heap, and of the values in the frame that may yet be read
 */
record Posture(long hash, Object registers) {
  static Posture of(VmThread thread) {
    Frame frame = thread.frame();
    long hash = thread.own().hash();
    for (int local : requireNonNull(frame.code().liveAtLoopHead[frame.next])) {
      hash = Hashes.mix(hash, frame.local(local));
    }
    for (int slot = frame.bottom(); slot < frame.top; slot++) {
      hash = Hashes.mix(hash, frame.values[slot]);
    }
    return new Posture(hash, thread.progress());
  }
}
