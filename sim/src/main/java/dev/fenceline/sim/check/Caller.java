package dev.fenceline.sim.check;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinTask;

/** The thread that asked for a check. JUnit's timeout interrupts it, which ends every search. */
final class Caller {
  private final Thread thread = Thread.currentThread();

  /** An interrupt from before the check is not meant for it. */
  private final boolean heedsInterrupts = !thread.isInterrupted();

  /** Outlasts the thread's own flag, which a wait clears. */
  private volatile boolean wasInterrupted;

  /** Any thread may ask. Once true, it stays so. */
  boolean hasGivenUp() {
    if (thread.isInterrupted()) {
      wasInterrupted = true;
    }
    return heedsInterrupts && wasInterrupted;
  }

  /**
   * Does the jobs with the help of idle processors. A parallel stream would hide an interrupt from
   * the helpers while it waits for them.
   */
  <T> List<T> share(List<Callable<T>> jobs) {
    List<ForkJoinTask<T>> tasks = jobs.stream().map(job -> ForkJoinTask.adapt(job).fork()).toList();
    for (int last = tasks.size() - 1; last >= 0 && tasks.get(last).tryUnfork(); last--) {
      tasks.get(last).quietlyInvoke();
    }
    tasks.forEach(this::await);
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
    return tasks.stream().map(ForkJoinTask::join).toList();
  }

  private void await(ForkJoinTask<?> task) {
    while (!task.isDone()) {
      try {
        task.get();
      } catch (InterruptedException e) {
        wasInterrupted = true;
      } catch (ExecutionException thrownAgainByJoin) {
        return;
      }
    }
  }
}
