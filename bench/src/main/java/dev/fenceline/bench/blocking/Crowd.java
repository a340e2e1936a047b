package dev.fenceline.bench.blocking;

import dev.fenceline.bench.SpacedOperations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Eight threads put and eight take, or 5,000 virtual ones do each, whose start is in the time. An
 * operation is an element delivered.
 */
public class Crowd extends SpacedOperations {
  private static final int ELEMENTS = 100_000;
  private static final int CAPACITY = 1024;

  @Param public Blocking queue = Blocking.ParkingQueue;

  /** Needs Java 21. */
  @Param("false")
  public boolean virtual;

  private final List<Callable<Object>> tasks = new ArrayList<>();

  @SuppressWarnings("NullAway.Init")
  private ExecutorService threads;

  @Setup(Level.Trial)
  public void start() throws ReflectiveOperationException {
    int pairs = virtual ? 5_000 : 8;
    threads =
        virtual
            ? (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null)
            : Executors.newFixedThreadPool(2 * pairs);
    BlockingQueue<Object> elements = queue.create(CAPACITY);
    for (int i = 0; i < pairs; i++) {
      tasks.add(() -> consume(elements, ELEMENTS / pairs));
      tasks.add(() -> produce(elements, ELEMENTS / pairs));
    }
    Collections.shuffle(tasks, new Random(1)); // or each would find its partner just ahead of it
  }

  @TearDown(Level.Trial)
  public void stop() {
    threads.shutdown();
  }

  private Object produce(BlockingQueue<Object> elements, int count) throws InterruptedException {
    for (int i = 0; i < count; i++) {
      elements.put(this);
      work();
    }
    return this;
  }

  private Object consume(BlockingQueue<Object> elements, int count) throws InterruptedException {
    for (int i = 0; i < count; i++) {
      elements.take();
      work();
    }
    return this;
  }

  @Benchmark
  @OperationsPerInvocation(ELEMENTS)
  public void run() throws InterruptedException, ExecutionException {
    for (Future<Object> task : threads.invokeAll(tasks)) {
      task.get();
    }
  }
}
