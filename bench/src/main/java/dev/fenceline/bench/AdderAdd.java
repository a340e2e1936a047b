package dev.fenceline.bench;

import dev.fenceline.striped.StripedAdder;
import java.util.concurrent.atomic.LongAdder;
import org.openjdk.jmh.annotations.Benchmark;

/** All threads add to one adder. */
public class AdderAdd extends SpacedOperations {
  private final StripedAdder ours = new StripedAdder();
  private final LongAdder theirs = new LongAdder();

  @Benchmark
  public void fenceline() {
    ours.add(1);
    work();
  }

  @Benchmark
  public void jdk() {
    theirs.add(1);
    work();
  }
}
