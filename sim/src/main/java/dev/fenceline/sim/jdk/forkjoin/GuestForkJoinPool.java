package dev.fenceline.sim.jdk.forkjoin;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jdk.lang.Linkage;
import dev.fenceline.sim.jdk.thread.GuestThread;
import dev.fenceline.sim.jdk.thread.ThreadNatives;
import dev.fenceline.sim.jdk.thread.Waits;
import dev.fenceline.sim.jdk.time.Timeouts;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Named;
import dev.fenceline.sim.jvm.bind.Overlay;
import dev.fenceline.sim.jvm.bind.Releases;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** {@code ForkJoinPool} by its contract. Tasks are the JDK's own, and a {@link Crew} runs them. */
@Overlay(value = "java.util.concurrent.ForkJoinPool", replacesState = true)
@SuppressWarnings({"UnusedMethod", "UnusedVariable", "MethodCanBeStatic"}) // the JDK is the caller
abstract class GuestForkJoinPool extends AbstractExecutorService {
  @Added private static final int MOST_WORKERS = 0x7fff;

  static final ForkJoinPool.ForkJoinWorkerThreadFactory defaultForkJoinWorkerThreadFactory =
      pool ->
          (ForkJoinWorkerThread)
              (Object) new GuestPoolThread(null, (GuestForkJoinPool) (Object) pool, true, false);

  static final GuestForkJoinPool common =
      (GuestForkJoinPool)
          (Object)
              new ForkJoinPool(
                  getCommonPoolParallelism(), defaultForkJoinWorkerThreadFactory, null, false);

  @Added final Crew crew = new Crew(this);

  @Releases(from = 21)
  final int parallelism;

  private final ForkJoinPool.ForkJoinWorkerThreadFactory factory;
  private final Thread.@Nullable UncaughtExceptionHandler ueh;
  @Added private final boolean isFifo;
  @Added final int mostWorkers;
  @Added final int leastRunnable;
  @Added private final @Nullable Predicate<ForkJoinPool> whenSaturated;
  @Added private final long number;

  /** Java 25's scheduled tasks look for one, and do without. */
  @Releases(from = 25)
  private final @Nullable Object delayScheduler = null;

  public GuestForkJoinPool(
      int parallelism,
      ForkJoinPool.ForkJoinWorkerThreadFactory factory,
      Thread.@Nullable UncaughtExceptionHandler handler,
      boolean isFifo,
      int core,
      int most,
      int leastRunnable,
      @Nullable Predicate<ForkJoinPool> whenSaturated,
      long keepAlive,
      TimeUnit unit) {
    if (parallelism <= 0 || parallelism > Math.min(most, MOST_WORKERS) || keepAlive <= 0) {
      throw new IllegalArgumentException();
    }
    this.parallelism = parallelism;
    this.factory = requireNonNull(factory);
    this.ueh = handler;
    this.isFifo = isFifo;
    this.mostWorkers = most;
    this.leastRunnable = leastRunnable;
    this.whenSaturated = whenSaturated;
    this.number = common == null ? 0 : nextNumber();
  }

  native Thread.@Nullable UncaughtExceptionHandler getUncaughtExceptionHandler();

  @Releases(to = 23)
  static void checkPermission() {}

  static int getCommonPoolParallelism() {
    return Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
  }

  @Releases(from = 25)
  static GuestForkJoinPool asyncCommonPool() {
    return common;
  }

  @Added
  boolean isCommon() {
    return this == common;
  }

  @Added
  GuestPoolThread newWorker() {
    return (GuestPoolThread) (Object) factory.newThread((ForkJoinPool) (Object) this);
  }

  /** By the thread that makes it, so that to make a pool races with nothing. */
  @Added
  private static long nextNumber() {
    GuestThread maker = ThreadNatives.currentThread();
    return (maker.tid - 1) * MOST_WORKERS + ++maker.pools;
  }

  @Added
  private void requireRoomToBlock() {
    if (mostWorkers < MOST_WORKERS
        && crew.isSaturated()
        && (whenSaturated == null || !whenSaturated.test((ForkJoinPool) (Object) this))) {
      throw new RejectedExecutionException("Thread limit exceeded replacing blocked worker");
    }
  }

  @Added
  String nextWorkerName() {
    return isCommon()
        ? "ForkJoinPool.commonPool-worker-" + ThreadNatives.currentThread().nextChild()
        : "ForkJoinPool-" + number + "-worker-" + (crew.workers() + 1);
  }

  /** Where all submissions end up on Java 17. */
  <T> ForkJoinTask<T> externalSubmit(ForkJoinTask<T> task) {
    return poolSubmit(true, task);
  }

  @CanIgnoreReturnValue
  @Releases(from = 25)
  <T> ForkJoinTask<T> poolSubmit(boolean signals, ForkJoinTask<T> task) {
    if (isCommon()) { // which may be of any size on a user's machine
      ForkJoinNatives.noteNewWorker();
      crew.countVisitors(1);
      newWorker().startFor(requireNonNull(task));
    } else {
      crew.add(requireNonNull(task));
    }
    return task;
  }

  @Named("poolSubmit")
  @Releases(from = 22, to = 24)
  void poolSubmitWithNoResult(boolean signals, ForkJoinTask<?> task) {
    poolSubmit(signals, task);
  }

  <T> T invoke(ForkJoinTask<T> task) {
    return externalSubmit(task).join();
  }

  @Override
  public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks)
      throws InterruptedException {
    return super.invokeAll(tasks);
  }

  @Override
  public <T> List<Future<T>> invokeAll(
      Collection<? extends Callable<T>> tasks, long time, TimeUnit unit)
      throws InterruptedException {
    return super.invokeAll(tasks, time, unit);
  }

  @Override
  public <T> T invokeAny(Collection<? extends Callable<T>> tasks)
      throws InterruptedException, ExecutionException {
    return super.invokeAny(tasks);
  }

  @Override
  public <T> T invokeAny(Collection<? extends Callable<T>> tasks, long time, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    return super.invokeAny(tasks, time, unit);
  }

  @Releases(from = 25)
  GuestForkJoinTask.Delayed scheduleDelayedTask(GuestForkJoinTask.Delayed task) {
    task.startTimer(this);
    return task;
  }

  static void managedBlock(ForkJoinPool.ManagedBlocker blocker) throws InterruptedException {
    if (blocker.isReleasable()) {
      return;
    }
    GuestPoolThread worker = GuestPoolThread.current();
    if (worker != null) {
      worker.pool.requireRoomToBlock();
    }
    GuestPoolThread.block();
    try {
      boolean done = false;
      while (!done) {
        done = blocker.block() || blocker.isReleasable();
      }
    } finally {
      GuestPoolThread.unblock();
    }
  }

  static void helpAsyncBlocker(Executor executor, ForkJoinPool.ManagedBlocker blocker) {}

  @Releases(from = 22)
  static boolean poolIsStopping(GuestForkJoinPool pool) {
    return !pool.isCommon() && pool.crew.isStopping();
  }

  @Override
  public void shutdown() {
    if (!isCommon()) {
      crew.shutDown(false);
    }
  }

  @Override
  public List<Runnable> shutdownNow() {
    if (!isCommon()) {
      crew.shutDown(true);
    }
    return List.of();
  }

  @SuppressWarnings("MissingOverride") // from Java 19
  @Releases(from = 21)
  public void close() {
    shutdown();
    try {
      Waits.until(() -> isCommon() || crew.isTerminated(), Timeouts.NONE);
    } catch (InterruptedException e) {
      shutdownNow();
      Waits.until(crew::isTerminated);
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public boolean awaitTermination(long time, TimeUnit unit) throws InterruptedException {
    return Waits.until(isCommon() ? crew::isQuiescent : crew::isTerminated, Timeouts.of(time, unit))
        && !isCommon();
  }

  boolean awaitQuiescence(long time, TimeUnit unit) {
    return helpUntilQuiescent(Timeouts.of(time, unit));
  }

  /** A worker of this pool runs the tasks that wait, and does not count itself. */
  @Added
  @CanIgnoreReturnValue
  boolean helpUntilQuiescent(long nanos) {
    GuestPoolThread worker = GuestPoolThread.currentIn(this);
    try {
      return worker == null
          ? Waits.until(crew::isQuiescent, nanos)
          : crew.helpUntilIdle(worker, nanos);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return crew.isQuiescent();
    }
  }

  @Override
  public boolean isShutdown() {
    return crew.isShutdown();
  }

  @Override
  public boolean isTerminated() {
    return crew.isTerminated();
  }

  boolean isTerminating() {
    return crew.isShutdown() && !crew.isTerminated();
  }

  boolean isQuiescent() {
    return crew.isQuiescent();
  }

  boolean getAsyncMode() {
    return isFifo;
  }

  int getParallelism() {
    return parallelism;
  }

  int getPoolSize() {
    return crew.workers();
  }

  int getActiveThreadCount() {
    return crew.running(true);
  }

  int getRunningThreadCount() {
    return crew.running(false);
  }

  long getStealCount() {
    return crew.steals();
  }

  long getQueuedTaskCount() {
    return crew.queued(true);
  }

  int getQueuedSubmissionCount() {
    return crew.queued(false);
  }

  boolean hasQueuedSubmissions() {
    return crew.queued(false) > 0;
  }

  @Override
  public String toString() {
    String state = isTerminated() ? "Terminated" : isShutdown() ? "Shutting down" : "Running";
    return Linkage.identityOf(this)
        + "["
        + state
        + ", parallelism = "
        + parallelism
        + ", size = "
        + getPoolSize()
        + ", active = "
        + getActiveThreadCount()
        + ", running = "
        + getRunningThreadCount()
        + ", steals = "
        + getStealCount()
        + ", tasks = "
        + getQueuedTaskCount()
        + ", submissions = "
        + getQueuedSubmissionCount()
        + "]";
  }
}
