package dev.fenceline.bench;

import dev.fenceline.atomic.MarkableReference;
import java.util.concurrent.atomic.AtomicMarkableReference;
import org.openjdk.jmh.annotations.Benchmark;

/** All threads flip one unmarked reference. An operation is a CAS that succeeded. */
public class MarkableCas extends SpacedOperations {
  private final Object heads = new Object();
  private final Object tails = new Object();

  private final MarkableReference<Object> ours = new MarkableReference<>(heads, false);
  private final AtomicMarkableReference<Object> theirs =
      new AtomicMarkableReference<>(heads, false);

  @Benchmark
  public void fenceline() {
    Object seen;
    do {
      seen = ours.getReference();
    } while (!ours.compareAndSet(seen, flip(seen), false, false));
    work();
  }

  @Benchmark
  public void jdk() {
    Object seen;
    do {
      seen = theirs.getReference();
    } while (!theirs.compareAndSet(seen, flip(seen), false, false));
    work();
  }

  private Object flip(Object side) {
    return side == heads ? tails : heads;
  }
}
