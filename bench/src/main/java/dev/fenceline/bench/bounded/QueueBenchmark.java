package dev.fenceline.bench.bounded;

import dev.fenceline.bench.SpacedOperations;
import java.util.Queue;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Control;

/** One contender's queue, and the way in which every contender waits on it. */
@State(Scope.Benchmark)
public abstract class QueueBenchmark extends SpacedOperations {
  @Param public Contender contender = Contender.FENCELINE;

  @Param public Contender.Kind kind = Contender.Kind.MPMC;

  @Param("16384")
  public int capacity;

  /**
   * Whether the queue is in the old generation and the element young, which under G1 adds a full
   * fence to every insertion. Left to the collector, this would differ from fork to fork.
   */
  @Param("false")
  public boolean tenured;

  Queue<Object> queue;
  Queue<Object> replies;
  Object element;

  @Setup(Level.Trial)
  public void create() {
    queue = contender.create(kind, capacity);
    replies = contender.create(kind, capacity);
    if (tenured) {
      moveStateToOldGeneration();
    }
    element = new Object();
  }

  @Setup(Level.Iteration)
  public void startEmpty() {
    queue.clear();
    replies.clear();
  }

  final void put(Queue<Object> into, Control control) {
    while (!into.offer(element) && !control.stopMeasurement) {
      Thread.onSpinWait();
    }
  }
}
