package dev.fenceline.bench;

import dev.fenceline.atomic.SeqLock;
import java.util.concurrent.locks.StampedLock;
import org.openjdk.jmh.annotations.Benchmark;

/** All threads read two fields that nobody writes, each side in its documented idiom. */
public class SeqLockRead extends Conditions {
  private final SeqLock ours = new SeqLock();
  private final StampedLock theirs = new StampedLock();

  long x = 3;
  long y = 4;

  @Benchmark
  public long fenceline() {
    return ours.readLong(() -> x + y);
  }

  @Benchmark
  public long jdk() {
    long stamp = theirs.tryOptimisticRead();
    long sum = x + y;
    if (theirs.validate(stamp)) {
      return sum;
    }
    stamp = theirs.readLock();
    try {
      return x + y;
    } finally {
      theirs.unlockRead(stamp);
    }
  }
}
