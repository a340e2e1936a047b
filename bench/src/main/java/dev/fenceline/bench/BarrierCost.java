package dev.fenceline.bench;

import dev.fenceline.core.Barriers;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;

/** A store, a barrier and a load of another field, on one thread with a warm cache. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class BarrierCost extends Conditions {
  int stored;
  int loaded;

  @Benchmark
  public int none() {
    stored = 1;
    return loaded;
  }

  @Benchmark
  public int loadLoad() {
    stored = 1;
    Barriers.loadLoad();
    return loaded;
  }

  @Benchmark
  public int storeStore() {
    stored = 1;
    Barriers.storeStore();
    return loaded;
  }

  @Benchmark
  public int loadStore() {
    stored = 1;
    Barriers.loadStore();
    return loaded;
  }

  @Benchmark
  public int storeLoad() {
    stored = 1;
    Barriers.storeLoad();
    return loaded;
  }

  @Benchmark
  public int acquire() {
    stored = 1;
    Barriers.acquire();
    return loaded;
  }

  @Benchmark
  public int release() {
    stored = 1;
    Barriers.release();
    return loaded;
  }

  @Benchmark
  public int full() {
    stored = 1;
    Barriers.full();
    return loaded;
  }
}
