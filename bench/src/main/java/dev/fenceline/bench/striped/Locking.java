package dev.fenceline.bench.striped;

import dev.fenceline.bench.SpacedOperations;
import dev.fenceline.core.internal.Padding;
import dev.fenceline.striped.StripedReadWriteLock;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/**
 * All threads read one word under a lock, and now and then write it. They work outside the lock.
 */
public class Locking extends SpacedOperations {
  private static final int WORD = Padding.longIndex(0);

  @Param("0")
  public int writesPerThousand;

  private final ReadWriteLock ours = new StripedReadWriteLock();
  private final ReadWriteLock reentrant = new ReentrantReadWriteLock();
  private final StampedLock stamped = new StampedLock();
  private final long[] data = new long[Padding.longLength(1)];

  private boolean isWriteDue() {
    return writesPerThousand > 0 && ThreadLocalRandom.current().nextInt(1000) < writesPerThousand;
  }

  private long access(ReadWriteLock locks) {
    work();
    if (isWriteDue()) {
      Lock lock = locks.writeLock();
      lock.lock();
      try {
        return ++data[WORD];
      } finally {
        lock.unlock();
      }
    }
    Lock lock = locks.readLock();
    lock.lock();
    try {
      return data[WORD];
    } finally {
      lock.unlock();
    }
  }

  @Benchmark
  public long fenceline() {
    return access(ours);
  }

  @Benchmark
  public long reentrant() {
    return access(reentrant);
  }

  @Benchmark
  public long stamped() {
    work();
    if (isWriteDue()) {
      long stamp = stamped.writeLock();
      try {
        return ++data[WORD];
      } finally {
        stamped.unlockWrite(stamp);
      }
    }
    long stamp = stamped.readLock();
    try {
      return data[WORD];
    } finally {
      stamped.unlockRead(stamp);
    }
  }

  @Benchmark
  public long unshared() {
    work();
    return data[WORD];
  }
}
