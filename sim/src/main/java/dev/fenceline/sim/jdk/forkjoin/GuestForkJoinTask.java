package dev.fenceline.sim.jdk.forkjoin;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jdk.thread.Waits;
import dev.fenceline.sim.jdk.time.Timeouts;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import dev.fenceline.sim.jvm.bind.Releases;
import java.util.Collection;
import java.util.concurrent.CountedCompleter;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Forks into a {@link Crew}, and waits for a task before the JDK's code reports how it ended. */
@Overlay("java.util.concurrent.ForkJoinTask")
@SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // the JDK is the caller
class GuestForkJoinTask {
  volatile int status;

  native boolean isDone();

  native Object originalJoin();

  native Object originalGet() throws InterruptedException, ExecutionException;

  /** Java 17 calls this even for a task that is done, as each is by then. */
  @Releases(to = 17)
  private int awaitDone(
      GuestForkJoinPool pool, boolean ran, boolean interruptible, boolean timed, long nanos) {
    return status;
  }

  @Added
  private ForkJoinTask<?> self() {
    return (ForkJoinTask<?>) (Object) this;
  }

  @Added
  private static Crew crew() {
    GuestPoolThread worker = GuestPoolThread.current();
    return (worker == null ? GuestForkJoinPool.common : worker.pool).crew;
  }

  @CanIgnoreReturnValue
  GuestForkJoinTask fork() {
    crew().add(self());
    return this;
  }

  boolean tryUnfork() {
    return crew().takeIfNewest(self(), GuestPoolThread.current());
  }

  /**
   * Runs this task if it still waits, and what it may be waiting for. Returns whether it is done.
   */
  @Added
  private boolean help() {
    while (!isDone()) {
      ForkJoinTask<?> next = crew().takeToHelp(this::waitsFor, GuestPoolThread.current());
      if (next == null) {

        return false;
      }
      ForkJoinNatives.execute(next);
    }
    return true;
  }

  @Added
  private boolean waitsFor(@Nullable ForkJoinTask<?> task) {
    return task == self()
        || (task instanceof CountedCompleter<?> part && waitsFor(part.getCompleter()));
  }

  void quietlyJoin() {
    if (!help()) {
      GuestPoolThread.block();
      Waits.until(this::isDone);
      GuestPoolThread.unblock();
    }
  }

  @Releases(from = 21)
  boolean quietlyJoin(long time, TimeUnit unit) throws InterruptedException {
    return await(Timeouts.of(time, unit));
  }

  @CanIgnoreReturnValue
  @Added
  private boolean await(long nanos) throws InterruptedException {
    if (nanos == Timeouts.NONE ? help() : isDone()) {
      return true;
    }
    GuestPoolThread.block();
    try {
      return Waits.until(this::isDone, nanos);
    } finally {
      GuestPoolThread.unblock();
    }
  }

  @CanIgnoreReturnValue
  Object join() {
    quietlyJoin();
    return originalJoin();
  }

  void quietlyInvoke() {
    ForkJoinNatives.execute(this);
    quietlyJoin();
  }

  @CanIgnoreReturnValue
  Object invoke() {
    ForkJoinNatives.execute(this);
    return join();
  }

  Object get() throws InterruptedException, ExecutionException {
    await(Timeouts.NONE);
    return originalGet();
  }

  Object get(long time, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    if (!await(Timeouts.of(time, unit))) {
      throw new TimeoutException();
    }
    return originalGet();
  }

  static void invokeAll(GuestForkJoinTask first, GuestForkJoinTask second) {
    invokeAll(new GuestForkJoinTask[] {first, second});
  }

  static Collection<GuestForkJoinTask> invokeAll(Collection<GuestForkJoinTask> tasks) {
    invokeAll(tasks.toArray(new GuestForkJoinTask[0]));
    return tasks;
  }

  static void invokeAll(GuestForkJoinTask[] tasks) {
    for (int i = tasks.length - 1; i > 0; i--) {
      tasks[i].fork();
    }
    try {
      if (tasks.length > 0) {
        ForkJoinNatives.execute(tasks[0]);
      }
      for (GuestForkJoinTask task : tasks) {
        task.join();
      }
    } catch (RuntimeException | Error thrown) {
      for (GuestForkJoinTask task : tasks) {
        task.self().cancel(false);
      }
      throw thrown;
    }
  }

  static void helpQuiesce() {
    GuestPoolThread worker = GuestPoolThread.current();
    (worker == null ? GuestForkJoinPool.common : worker.pool).helpUntilQuiescent(Timeouts.NONE);
  }

  static int getQueuedTaskCount() {
    return crew().queuedBy(GuestPoolThread.current());
  }

  static int getSurplusQueuedTaskCount() {
    return GuestPoolThread.current() == null ? 0 : getQueuedTaskCount();
  }

  /** From Java 25 a pool can delay a task. Each gets a thread to keep its time. */
  @Releases(from = 25)
  @Overlay("java.util.concurrent.DelayScheduler$ScheduledForkJoinTask")
  static final class Delayed extends GuestForkJoinTask {
    long nextDelay;
    long when;
    boolean isImmediate;
    @Added private @Nullable GuestForkJoinPool runsIn;

    native long getDelay(TimeUnit unit);

    @Added
    void startTimer(GuestForkJoinPool pool) {
      runsIn = pool;
      if (!pool.isCommon()) {
        pool.crew.startTimer();
      }
      long nanos = Math.max(0, getDelay(TimeUnit.NANOSECONDS));
      Thread timer = new Thread(() -> runAfter(nanos, pool), "ForkJoinPool-delayScheduler");
      timer.setDaemon(true);
      timer.start();
    }

    @Added
    private void runAfter(long nanos, GuestForkJoinPool pool) {
      ForkJoinTask<?> task = (ForkJoinTask<?>) (Object) this;
      Crew crew = pool.crew;
      boolean isDue;
      try {
        isDue =
            !Waits.until(
                () -> isDone() || (nextDelay == 0 ? crew.isStopping() : crew.isShutdown()), nanos);
      } catch (InterruptedException e) {
        isDue = false;
      }
      if (!isDue) {
        task.cancel(false);
      } else if (isImmediate) {
        ForkJoinNatives.execute(this);
      }
      boolean isForAWorker = isDue && !isImmediate;
      if (!pool.isCommon()) {
        crew.endTimer(isForAWorker ? task : null);
      } else if (isForAWorker) {
        pool.poolSubmit(true, task);
      }
    }

    /** Returns whether it is over. A negative delay counts from the end of a run. */
    boolean postExec() {
      if (nextDelay == 0 || isDone()) {
        return true;
      }
      when += nextDelay > 0 ? nextDelay : -nextDelay - getDelay(TimeUnit.NANOSECONDS);
      try {
        startTimer(requireNonNull(runsIn));
      } catch (RejectedExecutionException shutDown) {
        ((ForkJoinTask<?>) (Object) this).cancel(false);
      }
      return false;
    }
  }
}
