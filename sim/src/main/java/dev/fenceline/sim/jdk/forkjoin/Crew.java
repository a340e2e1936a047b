package dev.fenceline.sim.jdk.forkjoin;

import dev.fenceline.sim.jdk.thread.ThreadNatives;
import dev.fenceline.sim.jdk.thread.Waits;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The tasks and the workers of one {@code ForkJoinPool}, under one monitor. The JDK's own scanning
 * and stealing take thousands of executions for one task, and count on orderings that Java does not
 * promise.
 */
final class Crew {
  /** How many steals away a joiner still helps, as on Java 17. */
  private static final int LONGEST_CHAIN = 3;

  private final GuestForkJoinPool pool;

  // The monitor guards these.
  private @Nullable Waiting oldest;
  private @Nullable GuestPoolThread idle;
  private @Nullable GuestPoolThread hired;
  private int workers;

  /** Workers that are neither idle nor blocked with the pool's knowledge. */
  private int running;

  private int blocked;

  /** Delayed tasks, which outlive a shutdown. */
  private int timers;

  private long steals;

  private final AtomicInteger visitors = new AtomicInteger();
  private volatile boolean isBusy;
  private volatile boolean isShutdown;
  private volatile boolean isStopping;
  private volatile boolean isTerminated;

  private static final class Waiting {
    final ForkJoinTask<?> task;
    final @Nullable GuestPoolThread forker;
    @Nullable Waiting next;

    Waiting(ForkJoinTask<?> task, @Nullable GuestPoolThread forker) {
      this.task = task;
      this.forker = forker;
    }
  }

  Crew(GuestForkJoinPool pool) {
    this.pool = pool;
  }

  synchronized void add(ForkJoinTask<?> task) {
    GuestPoolThread worker = GuestPoolThread.currentIn(pool);
    if (worker == null && isShutdown) {
      throw new RejectedExecutionException();
    }
    enqueue(task, worker);
  }

  synchronized void startTimer() {
    if (isShutdown) {
      throw new RejectedExecutionException();
    }
    timers++;
  }

  /** Takes the task whose delay is over, if it is still to run. */
  synchronized void endTimer(@Nullable ForkJoinTask<?> task) {
    timers--;
    if (task != null) {
      enqueue(task, null);
    } else if (!isBusy) {
      dismissIfShutdown();
    }
  }

  private void enqueue(ForkJoinTask<?> task, @Nullable GuestPoolThread worker) {
    Waiting added = new Waiting(task, worker);
    Waiting last = oldest;
    while (last != null && last.next != null) {
      last = last.next;
    }
    if (last == null) {
      oldest = added;
    } else {
      last.next = added;
    }
    if (running < pool.parallelism) {
      wakeOne();
    } else if (pool.isCommon()) {
      ForkJoinNatives.noteProcessorsUsed();
    }
  }

  private void wakeOne() {
    if (idle == null && workers == pool.mostWorkers) {
      return;
    }
    running++;
    isBusy = true;
    GuestPoolThread woken = idle;
    if (woken != null) {
      idle = woken.nextIdle;
      woken.isWanted = true;
      return;
    }
    GuestPoolThread fresh = pool.newWorker();
    fresh.index = workers++;
    fresh.hiredBefore = hired;
    hired = fresh;
    fresh.start();
  }

  /** Removes and returns the oldest or the newest task that is wanted, if there is one. */
  synchronized @Nullable ForkJoinTask<?> take(Predicate<ForkJoinTask<?>> wanted, boolean newest) {
    return taskOf(remove(waiting -> wanted.test(waiting.task), newest));
  }

  /** A queue gives back only the task that was pushed last. */
  synchronized boolean takeIfNewest(ForkJoinTask<?> task, @Nullable GuestPoolThread forker) {
    ForkJoinTask<?> newest = null;
    for (Waiting each = oldest; each != null; each = each.next) {
      newest = each.forker == forker ? each.task : newest;
    }
    return newest == task && remove(waiting -> waiting.task == task, true) != null;
  }

  synchronized @Nullable ForkJoinTask<?> takeOwn(GuestPoolThread worker) {
    return taskOf(remove(waiting -> waiting.forker == worker, !pool.getAsyncMode()));
  }

  /**
   * Returns a task for a thread that joins: one that it waits for or else, as the JDK's workers
   * help, one that a thief of its tasks has forked.
   */
  synchronized @Nullable ForkJoinTask<?> takeToHelp(
      Predicate<ForkJoinTask<?>> awaited, @Nullable GuestPoolThread joiner) {
    ForkJoinTask<?> task = take(awaited, true);
    return task != null || joiner == null
        ? task
        : steal(joiner, waiting -> hasStolen(waiting.forker, joiner));
  }

  private static boolean hasStolen(@Nullable GuestPoolThread thief, GuestPoolThread from) {
    GuestPoolThread link = thief;
    for (int i = 0; i < LONGEST_CHAIN && link != null && link != from; i++) {
      link = link.victim;
    }
    return thief != from && link == from;
  }

  private @Nullable ForkJoinTask<?> steal(GuestPoolThread thief, Predicate<Waiting> wanted) {
    Waiting stolen = remove(wanted, false);
    if (stolen != null && thief.victim != stolen.forker) {
      thief.victim = stolen.forker;
    }
    return taskOf(stolen);
  }

  private static @Nullable ForkJoinTask<?> taskOf(@Nullable Waiting waiting) {
    return waiting == null ? null : waiting.task;
  }

  private @Nullable Waiting remove(Predicate<Waiting> wanted, boolean newest) {
    Waiting found = null;
    Waiting beforeFound = null;
    for (Waiting before = null, each = oldest; each != null; before = each, each = each.next) {
      if (!wanted.test(each)) {
        continue;
      } else if (found != null) {
        ForkJoinNatives.noteTaskOrder();
      }
      if (found == null || newest) {
        found = each;
        beforeFound = before;
      }
    }
    if (found == null) {
      return null;
    } else if (beforeFound == null) {
      oldest = found.next;
    } else {
      beforeFound.next = found.next;
    }
    return found;
  }

  /** Runs tasks until the pool is shut down and has none. */
  void work(GuestPoolThread worker) {
    while (true) {
      ForkJoinTask<?> task = nextOrRest(worker);
      if (task != null) {
        ForkJoinNatives.execute(task);
      } else if (!worker.rest()) {
        return;
      }
    }
  }

  private synchronized @Nullable ForkJoinTask<?> nextOrRest(GuestPoolThread worker) {
    if (oldest != null) {
      ForkJoinTask<?> own = takeOwn(worker);
      steals += own == null ? 1 : 0;
      return own == null ? steal(worker, waiting -> true) : own;
    }
    worker.nextIdle = idle;
    idle = worker;
    stopRunning();
    return null;
  }

  synchronized void stopRunning() {
    if (--running == 0 && blocked == 0) {
      isBusy = false;
      dismissIfShutdown();
    }
  }

  private synchronized void startRunning() {
    running++;
    isBusy = true;
  }

  /**
   * Runs the tasks that wait, and then waits for the other workers. Returns false if time runs out.
   */
  boolean helpUntilIdle(GuestPoolThread worker, long nanos) throws InterruptedException {
    for (ForkJoinTask<?> task = take(any -> true, true);
        task != null;
        task = take(any -> true, true)) {
      ForkJoinNatives.execute(task);
    }
    if (worker.isVisitor()) {
      return Waits.until(() -> !isBusy, nanos);
    }
    stopRunning();
    try {
      return Waits.until(() -> !isBusy, nanos);
    } finally {
      startRunning();
    }
  }

  /** Whether a worker that blocked now would need a spare for which there is no room. */
  synchronized boolean isSaturated() {
    return idle == null && workers == pool.mostWorkers && running <= pool.leastRunnable;
  }

  synchronized long steals() {
    return steals;
  }

  private void dismissIfShutdown() {
    if (!pool.isCommon() && isShutdown && timers == 0) {
      for (; idle != null; idle = idle.nextIdle) {
        idle.isDismissed = true;
        idle.isWanted = true;
      }
      if (workers == 0) {
        isTerminated = true;
      }
    }
  }

  synchronized void leave() {
    if (--workers == 0) {
      isTerminated = true;
    }
  }

  /** A worker that is about to block makes room for another. */
  synchronized void block() {
    blocked++;
    if (--running < pool.parallelism && oldest != null) {
      wakeOne();
    }
  }

  synchronized void unblock() {
    blocked--;
    running++;
  }

  synchronized void shutDown(boolean now) {
    isShutdown = true;
    if (now) {
      isStopping = true;
      for (; oldest != null; oldest = oldest.next) {
        oldest.task.cancel(false);
      }
      for (GuestPoolThread each = isBusy ? hired : null; each != null; each = each.hiredBefore) {
        each.interrupt();
      }
    }
    if (!isBusy) {
      dismissIfShutdown();
    }
  }

  /** Counts the tasks that wait, either those that workers forked or the others. */
  synchronized int queued(boolean forked) {
    int count = 0;
    for (Waiting each = oldest; each != null; each = each.next) {
      count += (each.forker != null) == forked ? 1 : 0;
    }
    return count;
  }

  synchronized int queuedBy(@Nullable GuestPoolThread worker) {
    int count = 0;
    for (Waiting each = oldest; each != null; each = each.next) {
      count += each.forker == worker ? 1 : 0;
    }
    return count;
  }

  synchronized int workers() {
    return workers;
  }

  synchronized int running(boolean orBlocked) {
    return orBlocked ? running + blocked : running;
  }

  void countVisitors(int change) {
    if (ThreadNatives.threadsAreCounted()) {
      visitors.addAndGet(change);
    }
  }

  boolean isQuiescent() {
    if (!pool.isCommon()) {
      return !isBusy;
    }
    ThreadNatives.noteThreadsCounted();
    return visitors.get() == 0 && !isBusy && visitors.get() == 0; // each kind may start the other
  }

  boolean isShutdown() {
    return isShutdown;
  }

  boolean isStopping() {
    return isStopping;
  }

  boolean isTerminated() {
    return isTerminated;
  }
}
