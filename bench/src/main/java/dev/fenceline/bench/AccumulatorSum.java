package dev.fenceline.bench;

import dev.fenceline.striped.StripedAccumulator;
import java.util.concurrent.atomic.LongAccumulator;
import org.openjdk.jmh.annotations.Benchmark;

/** All threads fold into one accumulator, with a function that changes it every time. */
public class AccumulatorSum extends SpacedOperations {
  private final StripedAccumulator ours = new StripedAccumulator(Long::sum, 0);
  private final LongAccumulator theirs = new LongAccumulator(Long::sum, 0);

  @Benchmark
  public void fenceline() {
    ours.accumulate(1);
    work();
  }

  @Benchmark
  public void jdk() {
    theirs.accumulate(1);
    work();
  }
}
