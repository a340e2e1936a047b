package dev.fenceline.bench;

import dev.fenceline.atomic.CasCounter;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;

/** All threads increment one counter. */
public class CounterIncrement extends SpacedOperations {
  private final CasCounter ours = new CasCounter();
  private final AtomicLong theirs = new AtomicLong();

  @Benchmark
  public long fenceline() {
    work();
    return ours.incrementAndGet();
  }

  @Benchmark
  public long jdk() {
    work();
    return theirs.incrementAndGet();
  }
}
