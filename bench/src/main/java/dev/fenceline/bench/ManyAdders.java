package dev.fenceline.bench;

import dev.fenceline.striped.StripedAdder;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Each add goes to one of many adders, at random, as in a registry of metrics. */
public class ManyAdders extends Conditions {
  @Param("100000")
  public int adders;

  private StripedAdder[] ours;
  private LongAdder[] theirs;

  @Setup(Level.Trial)
  public void create() {
    ours = new StripedAdder[adders];
    theirs = new LongAdder[adders];
    Arrays.setAll(ours, i -> new StripedAdder());
    Arrays.setAll(theirs, i -> new LongAdder());
    moveStateToOldGeneration();
  }

  @Benchmark
  public void fenceline() {
    ours[ThreadLocalRandom.current().nextInt(adders)].add(1);
  }

  @Benchmark
  public void jdk() {
    theirs[ThreadLocalRandom.current().nextInt(adders)].add(1);
  }
}
