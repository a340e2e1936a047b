package dev.fenceline.bench;

import dev.fenceline.queue.MichaelScottQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Control;

/** The linked queues. */
public class QueueHandOff extends WindowedHandOff {
  private final Queue<Object> ours = new MichaelScottQueue<>();
  private final Queue<Object> theirs = new ConcurrentLinkedQueue<>();

  @Setup(Level.Iteration)
  public void startEmpty() {
    ours.clear();
    theirs.clear();
  }

  @Benchmark
  @Group("fenceline")
  public void fencelineProducer(Moved moved, Control control) {
    produce(ours, moved, control);
  }

  @Benchmark
  @Group("fenceline")
  public @Nullable Object fencelineConsumer(Moved moved, Control control) {
    return consume(ours, moved, control);
  }

  @Benchmark
  @Group("jdk")
  public void jdkProducer(Moved moved, Control control) {
    produce(theirs, moved, control);
  }

  @Benchmark
  @Group("jdk")
  public @Nullable Object jdkConsumer(Moved moved, Control control) {
    return consume(theirs, moved, control);
  }
}
