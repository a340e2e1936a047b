package dev.fenceline.bench.blocking;

import dev.fenceline.bench.SpacedOperations;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One thread gives a {@code ThreadPoolExecutor} a burst of tasks, and waits for the last. */
public class Pool extends SpacedOperations {
  private static final int BURST = 20_000;

  @Param public Blocking queue = Blocking.ParkingQueue;

  @Param("2")
  public int workers;

  private final Runnable task = this::work;

  @SuppressWarnings("NullAway.Init")
  private ThreadPoolExecutor pool;

  @Setup(Level.Trial)
  public void start() {
    pool = new ThreadPoolExecutor(workers, workers, 0, TimeUnit.SECONDS, queue.create(BURST));
    pool.prestartAllCoreThreads();
  }

  @TearDown(Level.Trial)
  public void stop() {
    pool.shutdown();
  }

  @Benchmark
  @OperationsPerInvocation(BURST)
  public void run() throws InterruptedException, ExecutionException {
    for (int i = 1; i < BURST; i++) {
      pool.execute(task);
    }
    pool.submit(task).get();
  }
}
