package dev.fenceline.bench;

import dev.fenceline.striped.StripedDoubleAdder;
import java.util.concurrent.atomic.DoubleAdder;
import org.openjdk.jmh.annotations.Benchmark;

/** All threads add to one adder. */
public class DoubleAdderAdd extends SpacedOperations {
  private final StripedDoubleAdder ours = new StripedDoubleAdder();
  private final DoubleAdder theirs = new DoubleAdder();

  @Benchmark
  public void fenceline() {
    ours.add(0.1);
    work();
  }

  @Benchmark
  public void jdk() {
    theirs.add(0.1);
    work();
  }
}
