package dev.fenceline.bench;

import dev.fenceline.atomic.CasCounter;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * All threads update one counter through a function that is no fixed step, and so through a CAS
 * loop.
 */
public class CounterUpdate extends SpacedOperations {
  private final CasCounter ours = new CasCounter();
  private final AtomicLong theirs = new AtomicLong();

  @Benchmark
  public long fenceline() {
    work();
    return ours.updateAndGet(value -> value * 31 + 7);
  }

  @Benchmark
  public long jdk() {
    work();
    return theirs.updateAndGet(value -> value * 31 + 7);
  }

  @Benchmark
  public long fencelineTimed(Stopwatch watch) {
    watch.start();
    long result = fenceline();
    watch.stop();
    return result;
  }

  @Benchmark
  public long jdkTimed(Stopwatch watch) {
    watch.start();
    long result = jdk();
    watch.stop();
    return result;
  }
}
