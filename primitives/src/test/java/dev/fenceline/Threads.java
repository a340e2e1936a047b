package dev.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/** Runs test code on real threads. */
public final class Threads {
  private Threads() {}

  /** Starts the threads together, waits for all, and rethrows the first failure. */
  public static void race(int count, IntConsumer body) {
    race(count, Thread::new, body);
  }

  public static void race(int count, ThreadFactory factory, IntConsumer body) {
    Phaser start = new Phaser(count);
    List<Thread> threads = new ArrayList<>();
    Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
    for (int i = 0; i < count; i++) {
      int number = i;
      Thread thread =
          factory.newThread(
              () -> {
                start.arriveAndAwaitAdvance();
                body.accept(number);
              });
      thread.setUncaughtExceptionHandler((failed, e) -> failures.add(e));
      thread.setDaemon(true);
      thread.start();
      threads.add(thread);
    }
    threads.forEach(Threads::join);
    if (!failures.isEmpty()) {
      throw new AssertionError(failures.peek());
    }
  }

  /** Makes threads that all claim to have this id. */
  public static ThreadFactory withId(long id) {
    return task ->
        new Thread(task) {
          @Override
          public long getId() {
            return id;
          }
        };
  }

  private static void join(Thread thread) {
    try {
      thread.join(TimeUnit.MINUTES.toMillis(1));
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    assertThat(thread.isAlive()).as("%s hangs", thread).isFalse();
  }
}
