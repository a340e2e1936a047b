package dev.fenceline.bench;

import dev.fenceline.atomic.CasCounterArray;
import java.util.concurrent.atomic.AtomicLongArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.infra.ThreadParams;

/** Each thread increments its own slot of one array: padded in ours, adjacent in the JDK's. */
public class PaddedCounters extends Conditions {
  private static final int SLOTS = 1024;

  private final CasCounterArray ours = new CasCounterArray(SLOTS);
  private final AtomicLongArray theirs = new AtomicLongArray(SLOTS);

  @Benchmark
  public long fenceline(ThreadParams thread) {
    return ours.incrementAndGet(thread.getThreadIndex());
  }

  @Benchmark
  public long jdk(ThreadParams thread) {
    return theirs.incrementAndGet(thread.getThreadIndex());
  }
}
