package dev.fenceline.bench.hosts;

import dev.fenceline.striped.StripedReadWriteLock;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Each request looks a key up among 256 ranges, and one in a thousand moves a range instead. */
public class Routing extends Requests {
  private static final int RANGES = 256;
  private static final int REQUESTS_PER_MOVE = 1000;

  /** The locks. */
  public enum Kind {
    StripedReadWriteLock,
    ReentrantReadWriteLock,
    StampedLock
  }

  @Param public Kind choice = Kind.StripedReadWriteLock;

  private Routes routes;

  @Setup(Level.Trial)
  public void create() {
    routes =
        new Routes(
            switch (choice) {
              case StripedReadWriteLock -> new StripedReadWriteLock();
              case ReentrantReadWriteLock -> new ReentrantReadWriteLock();
              case StampedLock -> new StampedLock().asReadWriteLock();
            });
    for (long range = 0; range < RANGES; range++) {
      routes.move(Map.of(range * REQUESTS_PER_MOVE, "first"));
    }
    moveStateToOldGeneration();
  }

  @Override
  void call() {
    long key = ThreadLocalRandom.current().nextInt(RANGES * REQUESTS_PER_MOVE);
    if (key % REQUESTS_PER_MOVE == 0) {
      routes.move(Map.of(key, "moved"));
    } else if (routes.shardOf(key) == null) {
      throw new IllegalStateException("no shard has key " + key);
    }
  }
}
