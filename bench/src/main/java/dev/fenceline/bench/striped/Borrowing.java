package dev.fenceline.bench.striped;

import dev.fenceline.bench.SpacedOperations;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.UnboundedMpmcQueue;
import dev.fenceline.striped.StripedPool;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jctools.queues.MpmcArrayQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each thread borrows a buffer, writes to it, works, and gives it back. */
public class Borrowing extends SpacedOperations {
  private static final int CAPACITY = 256;
  private static final int BUFFER_BYTES = 1024;

  /** The queues that serve as a pool. */
  public enum Backing {
    MpmcQueue,
    UnboundedMpmcQueue,
    MpmcArrayQueue,
    ArrayBlockingQueue,
    ConcurrentLinkedQueue
  }

  @Param("MpmcQueue")
  public Backing queue = Backing.MpmcQueue;

  private final StripedPool<byte[]> ours = new StripedPool<>(() -> new byte[BUFFER_BYTES]);
  private Queue<byte[]> idle;

  /** What one thread has to itself. */
  @State(Scope.Thread)
  public static class Own {
    final byte[] buffer = new byte[BUFFER_BYTES];
  }

  @Setup(Level.Trial)
  public void create() {
    idle =
        switch (queue) {
          case MpmcQueue -> new MpmcQueue<>(CAPACITY);
          case UnboundedMpmcQueue -> new UnboundedMpmcQueue<>();
          case MpmcArrayQueue -> new MpmcArrayQueue<>(CAPACITY);
          case ArrayBlockingQueue -> new ArrayBlockingQueue<>(CAPACITY);
          case ConcurrentLinkedQueue -> new ConcurrentLinkedQueue<>();
        };
    moveStateToOldGeneration();
  }

  private void use(byte[] buffer) {
    buffer[BUFFER_BYTES / 2]++;
    work();
  }

  @Benchmark
  public void fenceline() {
    try (StripedPool.Lease<byte[]> lease = ours.acquire()) {
      use(lease.get());
    }
  }

  @Benchmark
  public void run() {
    byte[] polled = idle.poll();
    byte[] buffer = polled == null ? new byte[BUFFER_BYTES] : polled;
    use(buffer);
    idle.offer(buffer);
  }

  @Benchmark
  public void unshared(Own own) {
    use(own.buffer);
  }
}
