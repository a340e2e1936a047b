package dev.fenceline.bench;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.util.SampleBuffer;

/**
 * Times one in {@value #EVERY} of a thread's operations, and reports percentiles in nanoseconds.
 *
 * <p>JMH's sampling mode thins its histogram as it goes, but never empties a bucket. In a short
 * iteration that multiplies rare stalls, until the timer interrupt is the 99th percentile.
 */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Stopwatch {
  /** A prime, so that it keeps step with nothing that a queue does every few operations. */
  private static final int EVERY = 13;

  private SampleBuffer samples = new SampleBuffer();
  private int untilNext;
  private long start;

  @Setup(Level.Iteration)
  public void reset() {
    samples = new SampleBuffer();
    untilNext = 0;
  }

  public void start() {
    if (untilNext == 0) {
      start = System.nanoTime();
    }
  }

  public void stop() {
    if (untilNext-- == 0) {
      samples.add(System.nanoTime() - start);
      untilNext = EVERY - 1;
    }
  }

  /** Adds a time that the benchmark has taken itself. */
  public void record(long nanos) {
    samples.add(nanos);
  }

  /** JMH adds each figure up over the threads, so this is what to divide by. */
  public int stopwatches() {
    return 1;
  }

  public double median() {
    return percentile(50);
  }

  public double p99() {
    return percentile(99);
  }

  public double p999() {
    return percentile(99.9);
  }

  private double percentile(double rank) {
    return samples.getStatistics(1).getPercentile(rank);
  }
}
