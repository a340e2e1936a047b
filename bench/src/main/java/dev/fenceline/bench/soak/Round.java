package dev.fenceline.bench.soak;

import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Fresh threads that each take all the exercises in turn, a burst at a time. */
public final class Round {
  private static final int BURST = 1_000;

  /** How long past the round's end a thread may take before it counts as hung. */
  private static final Duration GRACE = Duration.ofMinutes(1);

  private Round() {}

  /**
   * Returns how many steps each exercise took.
   *
   * @throws IllegalStateException if a thread failed or hung
   */
  public static long run(List<Exercise> exercises, int threads, Duration length)
      throws InterruptedException {
    long end = System.nanoTime() + length.toNanos();
    List<FutureTask<Long>> tasks = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      int number = i;
      FutureTask<Long> task = new FutureTask<>(() -> work(exercises, number, end));
      Thread thread = new Thread(task);
      thread.setDaemon(true);
      thread.start();
      tasks.add(task);
    }
    long steps = 0;
    for (FutureTask<Long> task : tasks) {
      try {
        steps += task.get(length.plus(GRACE).toMillis(), TimeUnit.MILLISECONDS);
      } catch (ExecutionException e) {
        throw new IllegalStateException("a thread failed: " + e.getCause(), e);
      } catch (TimeoutException e) {
        throw new IllegalStateException("a thread hangs", e);
      }
    }
    return steps;
  }

  private static long work(List<Exercise> exercises, int thread, long end) {
    long steps = 0;
    do {
      for (Exercise exercise : exercises) {
        for (int i = 0; i < BURST; i++) {
          exercise.step().accept(thread);
        }
      }
      steps += BURST;
    } while (System.nanoTime() - end < 0);
    return steps;
  }

  /** Prints each total beside the steps taken, and returns whether all agree. */
  public static boolean account(List<Exercise> exercises, long steps, PrintStream out) {
    boolean allRight = true;
    for (Exercise exercise : exercises) {
      long total = exercise.total().getAsLong();
      String verdict = total == steps ? "ok" : "WRONG";
      out.printf(Locale.ROOT, "%-20s %,d of %,d  %s%n", exercise.name(), total, steps, verdict);
      allRight &= total == steps;
    }
    return allRight;
  }
}
