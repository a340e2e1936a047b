package dev.fenceline.sim.jdk.locks;

import dev.fenceline.sim.jdk.thread.ThreadNatives;
import dev.fenceline.sim.jdk.time.Timeouts;
import dev.fenceline.sim.jvm.bind.Overlay;

/**
 * The lock that a pool's thread holds while it runs a task, without the queue that it inherits. It
 * is volatile, since a shutdown that fails to take it counts on the worker's seeing the shutdown.
 */
@Overlay(value = "java.util.concurrent.ThreadPoolExecutor$Worker", isModel = true)
final class GuestWorker {
  native boolean compareAndSetState(int expected, int next);

  native void setState(int state);

  public boolean tryLock() {
    return compareAndSetState(0, 1);
  }

  public void lock() {
    for (int since = ThreadNatives.requests(); !tryLock(); since = ThreadNatives.requests()) {
      ThreadNatives.block(since, ThreadNatives.deadline(Timeouts.NONE));
    }
  }

  public void unlock() {
    setState(0);
  }
}
