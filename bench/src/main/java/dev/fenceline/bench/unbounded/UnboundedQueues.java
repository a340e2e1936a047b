package dev.fenceline.bench.unbounded;

import dev.fenceline.bench.WindowedHandOff;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Control;

/** The groups hand elements over. In {@code pair}, each thread offers and then polls. */
public class UnboundedQueues extends WindowedHandOff {
  @Param public Unbounded kind = Unbounded.MPMC;

  @Param({"true", "false"})
  public boolean ours;

  private final Object element = new Object();

  @SuppressWarnings("NullAway.Init")
  private Queue<Object> queue;

  @Setup(Level.Trial)
  public void create() {
    queue = kind.create(ours);
  }

  @Setup(Level.Iteration)
  public void startEmpty() {
    while (queue.poll() != null) {}
  }

  /** Only MPMC allows two threads. */
  @Benchmark
  public @Nullable Object pair() {
    queue.offer(element);
    work();
    Object taken = queue.poll();
    work();
    return taken;
  }

  @Benchmark
  @Group("handOff")
  public void producer(Moved moved, Control control) {
    produce(queue, moved, control);
  }

  @Benchmark
  @Group("handOff")
  public @Nullable Object consumer(Moved moved, Control control) {
    return consume(queue, moved, control);
  }
}
