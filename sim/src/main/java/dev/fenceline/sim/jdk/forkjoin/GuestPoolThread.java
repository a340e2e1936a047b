package dev.fenceline.sim.jdk.forkjoin;

import dev.fenceline.sim.jdk.thread.ThreadNatives;
import dev.fenceline.sim.jdk.thread.Waits;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import dev.fenceline.sim.jvm.bind.Releases;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/** A worker of a {@link Crew}, or a visitor: one that is started for one task. */
@Overlay(value = "java.util.concurrent.ForkJoinWorkerThread", replacesState = true)
@SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // the JDK is the caller
public class GuestPoolThread extends Thread {
  final GuestForkJoinPool pool;

  // The crew's monitor guards these.
  @Added int index;
  @Added @Nullable GuestPoolThread nextIdle;
  @Added @Nullable GuestPoolThread hiredBefore;
  @Added boolean isDismissed;

  /** Who forked the last task that it stole. */
  @Added @Nullable GuestPoolThread victim;

  @Added volatile boolean isWanted;

  @Added private @Nullable ForkJoinTask<?> onlyTask;

  public GuestPoolThread(
      @Nullable ThreadGroup group,
      GuestForkJoinPool pool,
      boolean usesSystemLoader,
      boolean isInnocuous) {
    super(group, null, pool.nextWorkerName(), 0, false);
    this.pool = pool;
    setDaemon(true);
    if (pool.getUncaughtExceptionHandler() != null) {
      setUncaughtExceptionHandler(pool.getUncaughtExceptionHandler());
    }
  }

  native void onStart();

  native void onTermination(@Nullable Throwable thrown);

  @Added
  static @Nullable GuestPoolThread current() {
    return (Object) ThreadNatives.currentThread() instanceof GuestPoolThread worker ? worker : null;
  }

  @Added
  static @Nullable GuestPoolThread currentIn(GuestForkJoinPool pool) {
    GuestPoolThread worker = current();
    return worker != null && worker.pool == pool ? worker : null;
  }

  public int getPoolIndex() {
    return index;
  }

  @Releases(from = 21)
  public int getQueuedTaskCount() {
    return pool.crew.queuedBy(this);
  }

  /** A hint that the JDK's waiters may skip their spinning, which comes to the same. */
  @Releases(from = 24)
  static boolean hasKnownQueuedWork() {
    return false;
  }

  @Added
  boolean isVisitor() {
    return onlyTask != null;
  }

  @Added
  void startFor(ForkJoinTask<?> task) {
    onlyTask = task;
    start();
  }

  /** Tells the current thread's crew, if it is of one, that it is about to block. */
  @Added
  public static void block() {
    GuestPoolThread worker = current();
    if (worker != null && worker.onlyTask == null) {
      worker.pool.crew.block();
    }
  }

  @Added
  public static void unblock() {
    GuestPoolThread worker = current();
    if (worker != null && worker.onlyTask == null) {
      worker.pool.crew.unblock();
    }
  }

  @Override
  public void run() {
    if (onlyTask != null) {
      ForkJoinNatives.execute(onlyTask);
      pool.crew.countVisitors(-1);
      return;
    }
    Throwable thrown = null;
    try {
      onStart();
      pool.crew.work(this);
    } catch (RuntimeException | Error e) {
      thrown = e;
      pool.crew.stopRunning();
      throw e;
    } finally {
      try {
        onTermination(thrown);
      } finally {
        pool.crew.leave();
      }
    }
  }

  /** Waits to be woken, and returns whether there is work. */
  @Added
  boolean rest() {
    Waits.until(() -> isWanted);
    isWanted = false;
    return !isDismissed;
  }
}
