package dev.fenceline.sim.jdk.thread;

import dev.fenceline.sim.jdk.lang.LangNatives;
import dev.fenceline.sim.jdk.time.Timeouts;
import dev.fenceline.sim.jvm.bind.Overlay;
import dev.fenceline.sim.jvm.bind.Releases;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The classes that park threads, build them and keep lists of them. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class ThreadOverlays {
  private ThreadOverlays() {}

  @Overlay(value = "java.util.concurrent.locks.LockSupport", replacesState = true)
  static final class GuestLockSupport {
    static void unpark(@Nullable GuestThread thread) {
      if (thread != null) {
        thread.unpark();
      }
    }

    static void park() {
      ThreadNatives.currentThread().park(Timeouts.NONE);
    }

    static void park(Object blocker) {
      park();
    }

    static void parkNanos(long nanos) {
      if (nanos > 0) {
        ThreadNatives.currentThread().park(nanos);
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

  @Releases(from = 21)
  @Overlay("jdk.internal.vm.ThreadContainers")
  static final class GuestThreadContainers {
    static @Nullable Object registerContainer(AnyContainer container) {
      return container;
    }

    static void deregisterContainer(Object key) {}
  }

  @Releases(from = 21)
  @Overlay("jdk.internal.vm.ThreadContainer")
  static final class AnyContainer {}

  /** From Java 21 on, executors start their threads through one of these. */
  @Releases(from = 21)
  @Overlay(value = "jdk.internal.vm.SharedThreadContainer", replacesState = true)
  static final class GuestThreadContainer {
    static GuestThreadContainer create(String name) {
      return LangNatives.allocate(GuestThreadContainer.class);
    }

    public void start(Thread thread) {
      thread.start();
    }

    public void close() {}
  }

  @Releases(from = 21)
  @Overlay("java.lang.ThreadBuilders")
  static final class GuestThreadBuilders {
    static GuestThread newVirtualThread(
        Executor scheduler, @Nullable String name, int traits, Runnable task) {
      GuestThread thread =
          new GuestThread(
              null,
              task,
              name == null ? "" : name,
              0,
              (traits & GuestThread.INHERITS_NO_LOCALS) == 0);
      thread.virtual = true;
      thread.daemon(true);
      return thread;
    }
  }

  @Releases(from = 21)
  @Overlay("jdk.internal.vm.StackableScope")
  static final class AnyScope {}
}
