package dev.fenceline.bench.bounded;

import dev.fenceline.queue.BoundedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jctools.queues.MessagePassingQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.infra.Control;

/**
 * One thread fills and another drains. An operation is one element. The JDK's queue has no such
 * methods, and offers and polls.
 */
@OperationsPerInvocation(Batches.SIZE)
public class Batches extends QueueBenchmark {
  static final int SIZE = 128;

  /** One thread's callbacks, in our types and in those of JCTools. */
  @State(Scope.Thread)
  public static class Callbacks
      implements Supplier<Object>,
          Consumer<Object>,
          MessagePassingQueue.Supplier<Object>,
          MessagePassingQueue.Consumer<Object> {
    private final Object element = new Object();
    final Object[] batch = new Object[SIZE];
    private Blackhole sink;

    @Setup(Level.Trial)
    public void connect(Blackhole blackhole) {
      sink = blackhole;
    }

    @Override
    public Object get() {
      return element;
    }

    @Override
    public void accept(Object taken) {
      sink.consume(taken);
    }
  }

  @Benchmark
  @Group("run")
  public void producer(Callbacks callbacks, Control control) {
    int left = SIZE - fill(callbacks, SIZE);
    while (left > 0 && !control.stopMeasurement) {
      Thread.onSpinWait();
      left -= fill(callbacks, left);
    }
  }

  @Benchmark
  @Group("run")
  public void consumer(Callbacks callbacks, Control control) {
    int left = SIZE - drain(callbacks, SIZE);
    while (left > 0 && !control.stopMeasurement) {
      Thread.onSpinWait();
      left -= drain(callbacks, left);
    }
  }

  @SuppressWarnings("unchecked")
  int fill(Callbacks source, int limit) {
    if (contender == Contender.FENCELINE) {
      return ((BoundedQueue<Object>) queue).fill(source, limit);
    }
    if (contender != Contender.JDK) {
      return ((MessagePassingQueue<Object>) queue).fill(source, limit);
    }
    int filled = 0;
    while (filled < limit && queue.offer(source.get())) {
      filled++;
    }
    return filled;
  }

  @SuppressWarnings("unchecked")
  int drain(Callbacks action, int limit) {
    if (contender == Contender.FENCELINE) {
      return ((BoundedQueue<Object>) queue).drain(action, limit);
    }
    if (contender != Contender.JDK) {
      return ((MessagePassingQueue<Object>) queue).drain(action, limit);
    }
    int drained = 0;
    for (Object taken; drained < limit && (taken = queue.poll()) != null; drained++) {
      action.accept(taken);
    }
    return drained;
  }
}
