package dev.fenceline.bench;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.striped.StripedAdder;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;

/**
 * Ten thousand new virtual threads do a hundred operations each, and the time includes starting
 * them. Needs Java 21. JMH's own virtual threads would be a few long-lived ones, which is not how
 * they are used.
 */
public class VirtualThreads extends Conditions {
  private static final int THREADS = 10_000;
  private static final int OPERATIONS_EACH = 100;

  @Param({"add", "updateAndGet", "offerThenPoll"})
  public String operation = "add";

  private final StripedAdder ourAdder = new StripedAdder();
  private final LongAdder theirAdder = new LongAdder();
  private final CasCounter ourCounter = new CasCounter();
  private final AtomicLong theirCounter = new AtomicLong();
  private final Queue<Object> ourQueue = new MichaelScottQueue<>();
  private final Queue<Object> theirQueue = new ConcurrentLinkedQueue<>();

  @Benchmark
  @OperationsPerInvocation(THREADS * OPERATIONS_EACH)
  public void fenceline() throws ReflectiveOperationException, InterruptedException {
    runOnVirtualThreads(
        ourAdder::increment, () -> ourCounter.updateAndGet(value -> value + 1), ourQueue);
  }

  @Benchmark
  @OperationsPerInvocation(THREADS * OPERATIONS_EACH)
  public void jdk() throws ReflectiveOperationException, InterruptedException {
    runOnVirtualThreads(
        theirAdder::increment, () -> theirCounter.updateAndGet(value -> value + 1), theirQueue);
  }

  private void runOnVirtualThreads(Runnable add, Runnable update, Queue<Object> queue)
      throws ReflectiveOperationException, InterruptedException {
    Runnable step =
        switch (operation) {
          case "add" -> add;
          case "updateAndGet" -> update;
          case "offerThenPoll" ->
              () -> {
                queue.offer(this);
                queue.poll();
              };
          default -> throw new IllegalArgumentException("no such operation: " + operation);
        };
    run(THREADS, OPERATIONS_EACH, step);
  }

  /** Starts virtual threads that each repeat a step, and waits for them. */
  public static void run(int count, int times, Runnable step)
      throws ReflectiveOperationException, InterruptedException {
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    ThreadFactory factory =
        (ThreadFactory)
            Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    Thread[] threads = new Thread[count];
    for (int i = 0; i < count; i++) {
      threads[i] = factory.newThread(() -> repeat(times, step));
      threads[i].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  public static void repeat(int times, Runnable step) {
    for (int i = 0; i < times; i++) {
      step.run();
    }
  }
}
