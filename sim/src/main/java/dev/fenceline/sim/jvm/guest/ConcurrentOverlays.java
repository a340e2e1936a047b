package dev.fenceline.sim.jvm.guest;

import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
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

  /** There is no pool: each task gets a thread. */
  @Overlay(value = "java.util.concurrent.ForkJoinPool", replacesState = true)
  static final class GuestForkJoinPool {
    private static final GuestForkJoinPool COMMON = Vm.allocate(GuestForkJoinPool.class);

    static void managedBlock(ForkJoinPool.ManagedBlocker blocker) throws InterruptedException {
      boolean done = blocker.isReleasable();
      while (!done) {
        done = blocker.block() || blocker.isReleasable();
      }
    }

    static void helpAsyncBlocker(Executor executor, ForkJoinPool.ManagedBlocker blocker) {}

    static GuestForkJoinPool commonPool() {
      return COMMON;
    }

    /** What {@code CompletableFuture} runs its tasks on, from Java 25. */
    static GuestForkJoinPool asyncCommonPool() {
      return COMMON;
    }

    public void execute(Runnable task) {
      Thread thread = new Thread(task);
      thread.setDaemon(true);
      thread.start();
    }

    static int getCommonPoolParallelism() {
      return 1;
    }
  }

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
