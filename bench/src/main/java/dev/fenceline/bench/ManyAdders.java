package dev.fenceline.bench;

import dev.fenceline.striped.StripedAdder;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import org.openjdk.jmh.annotations.Benchmark;

/** Each add goes to one of 100,000 adders, at random: a metrics registry with a long tail. */
public class ManyAdders extends Conditions {
  private static final int ADDERS = 100_000;

  private final StripedAdder[] ours = new StripedAdder[ADDERS];
  private final LongAdder[] theirs = new LongAdder[ADDERS];

  public ManyAdders() {
    Arrays.setAll(ours, i -> new StripedAdder());
    Arrays.setAll(theirs, i -> new LongAdder());
  }

  @Benchmark
  public void fenceline() {
    ours[ThreadLocalRandom.current().nextInt(ADDERS)].add(1);
  }

  @Benchmark
  public void jdk() {
    theirs[ThreadLocalRandom.current().nextInt(ADDERS)].add(1);
  }
}
