package dev.fenceline.bench;

import dev.fenceline.atomic.StampedReference;
import java.util.concurrent.atomic.AtomicStampedReference;
import org.openjdk.jmh.annotations.Benchmark;

/** All threads raise one stamp. An operation is a CAS that succeeded, with its retries. */
public class StampedCas extends SpacedOperations {
  private static final String VALUE = "value";

  private final StampedReference<String> ours = new StampedReference<>(VALUE, 0);
  private final AtomicStampedReference<String> theirs = new AtomicStampedReference<>(VALUE, 0);

  @Benchmark
  public void fenceline() {
    int stamp;
    do {
      stamp = ours.getStamp();
    } while (!ours.compareAndSet(VALUE, VALUE, stamp, stamp + 1));
    work();
  }

  @Benchmark
  public void jdk() {
    int stamp;
    do {
      stamp = theirs.getStamp();
    } while (!theirs.compareAndSet(VALUE, VALUE, stamp, stamp + 1));
    work();
  }
}
