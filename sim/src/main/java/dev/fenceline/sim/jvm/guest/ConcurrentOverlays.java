package dev.fenceline.sim.jvm.guest;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The parts of {@code java.util.concurrent} that reach into threads. The rest runs as it is. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class ConcurrentOverlays {
  private ConcurrentOverlays() {}

  @Overlay(value = "java.util.concurrent.locks.LockSupport", replacesState = true)
  static final class GuestLockSupport {
    static void unpark(@Nullable GuestThread thread) {
      if (thread != null) {
        thread.unpark();
      }
    }

    static void park() {
      Vm.currentThread().park(Timeouts.NONE);
    }

    static void park(Object blocker) {
      park();
    }

    static void parkNanos(long nanos) {
      if (nanos > 0) {
        Vm.currentThread().park(nanos);
      }
    }

    static void parkNanos(Object blocker, long nanos) {
      parkNanos(nanos);
    }

    static void parkUntil(long deadline) {
      long now = System.currentTimeMillis();
      parkNanos(deadline <= now ? 0 : TimeUnit.MILLISECONDS.toNanos(deadline - now));
    }

    static void parkUntil(Object blocker, long deadline) {
      parkUntil(deadline);
    }

    static void setCurrentBlocker(Object blocker) {}

    static long getThreadId(GuestThread thread) {
      return thread.threadId();
    }
  }

  @Overlay("jdk.internal.vm.ThreadContainers")
  static final class GuestThreadContainers {
    static @Nullable Object registerContainer(AnyContainer container) {
      return container;
    }

    static void deregisterContainer(Object key) {}
  }

  @Overlay("jdk.internal.vm.ThreadContainer")
  static final class AnyContainer {}

  /** From Java 21 on, executors start their threads through one of these. */
  @Overlay(value = "jdk.internal.vm.SharedThreadContainer", replacesState = true)
  static final class GuestThreadContainer {
    static GuestThreadContainer create(String name) {
      return Vm.allocate(GuestThreadContainer.class);
    }

    public void start(Thread thread) {
      thread.start();
    }

    public void close() {}
  }
}
