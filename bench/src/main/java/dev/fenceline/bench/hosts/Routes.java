package dev.fenceline.bench.hosts;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.locks.ReadWriteLock;
import org.jspecify.annotations.Nullable;

/** A sorted map that every request reads, and whose changes must each be seen whole. */
public final class Routes {
  private final NavigableMap<Long, String> shards = new TreeMap<>();
  private final ReadWriteLock lock;

  public Routes(ReadWriteLock lock) {
    this.lock = lock;
  }

  public @Nullable String shardOf(long key) {
    lock.readLock().lock();
    try {
      Map.Entry<Long, String> range = shards.floorEntry(key);
      return range == null ? null : range.getValue();
    } finally {
      lock.readLock().unlock();
    }
  }

  public void move(Map<Long, String> ranges) {
    lock.writeLock().lock();
    try {
      shards.putAll(ranges);
    } finally {
      lock.writeLock().unlock();
    }
  }
}
