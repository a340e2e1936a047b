package dev.fenceline.bench;

import dev.fenceline.striped.StripedAdder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.ThreadParams;

/**
 * All threads add to one adder, or each to a line of its own with a plain load and store. The line
 * is a field whose address stays in a register, which is the least that an add can cost, or a slot
 * that the thread must find in a shared array, as in any table of cells.
 */
public class AdderLimit extends Conditions {
  private static final int LONGS_PER_LINE = 16;

  private final StripedAdder ours = new StripedAdder();

  private long[] slots = new long[0];

  /** JMH pads it, and its loop's volatile read keeps the compiler from merging the adds. */
  @State(Scope.Thread)
  public static class Line {
    long total;
    int slot;

    @Setup
    public void chooseSlot(ThreadParams thread) {
      slot = (thread.getThreadIndex() + 1) * LONGS_PER_LINE;
    }
  }

  @Setup
  public void createSlots(BenchmarkParams benchmark) {
    slots = new long[(benchmark.getThreads() + 2) * LONGS_PER_LINE];
  }

  @Benchmark
  public void fenceline() {
    ours.add(1);
  }

  @Benchmark
  public void field(Line own) {
    own.total++;
  }

  @Benchmark
  public void slot(Line own) {
    slots[own.slot]++;
  }
}
