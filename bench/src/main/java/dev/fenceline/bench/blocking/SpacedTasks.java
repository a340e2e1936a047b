package dev.fenceline.bench.blocking;

import dev.fenceline.bench.Conditions;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * One thread computes for some microseconds between the tasks that it gives a pool of two, so the
 * workers mostly wait. What differs between the queues is the CPU time that this waiting takes.
 */
public class SpacedTasks extends Conditions {
  @Param public Blocking queue = Blocking.ParkingQueue;

  @Param("10")
  public int micros;

  private ThreadPoolExecutor pool;

  @Setup(Level.Trial)
  public void start() {
    pool = new ThreadPoolExecutor(2, 2, 0, TimeUnit.SECONDS, queue.create(100_000));
    pool.prestartAllCoreThreads();
  }

  @TearDown(Level.Trial)
  public void stop() {
    pool.shutdown();
  }

  @Benchmark
  public void run() {
    pool.execute(() -> {});
    long nanos = TimeUnit.MICROSECONDS.toNanos(micros);
    for (long start = System.nanoTime(); System.nanoTime() - start < nanos; ) {}
  }
}
