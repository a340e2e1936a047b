package dev.fenceline.bench;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** A benchmark whose threads can do private work between operations, as applications do. */
@State(Scope.Benchmark)
public abstract class SpacedOperations extends Conditions {
  /** JMH tokens of work after each operation; none makes a tight loop. */
  @Param("0")
  public int work;

  protected final void work() {
    if (work > 0) {
      Blackhole.consumeCPU(work);
    }
  }
}
