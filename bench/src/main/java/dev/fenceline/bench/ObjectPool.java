package dev.fenceline.bench;

import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.UnboundedMpmcQueue;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Each thread borrows an object from a queue, works, and gives it back. */
public class ObjectPool extends SpacedOperations {
  private static final int OBJECTS = 256;

  @Param({"true", "false"})
  public boolean ours;

  @Param({"true", "false"})
  public boolean bounded;

  private Queue<Object> pool;

  @Setup(Level.Trial)
  public void create() {
    if (ours) {
      pool = bounded ? new MpmcQueue<>(OBJECTS) : new UnboundedMpmcQueue<>();
    } else {
      pool = new ArrayBlockingQueue<>(OBJECTS);
    }
    for (int i = 0; i < OBJECTS; i++) {
      pool.add(new Object());
    }
    moveStateToOldGeneration();
  }

  @Benchmark
  public void run() {
    Object borrowed = pool.remove();
    work();
    pool.add(borrowed);
  }
}
