package dev.fenceline.bench.striped;

import dev.fenceline.bench.SpacedOperations;
import dev.fenceline.striped.StripedHistogram;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;
import org.HdrHistogram.SingleWriterRecorder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * All threads record latencies to within 1%. The peers have a fixed range, which is their fastest.
 */
public class Recording extends SpacedOperations {
  private static final long HIGHEST = TimeUnit.HOURS.toNanos(1);
  private static final int DIGITS = 2;

  private final StripedHistogram ours = new StripedHistogram();
  private final Recorder recorder = new Recorder(HIGHEST, DIGITS);

  @SuppressWarnings("ThreadLocalUsage") // one for each histogram, as its users have it
  private final ThreadLocal<SingleWriterRecorder> recorders =
      ThreadLocal.withInitial(() -> new SingleWriterRecorder(HIGHEST, DIGITS));

  /** What one thread has to itself. */
  @State(Scope.Thread)
  public static class Own {
    final Histogram histogram = new Histogram(HIGHEST, DIGITS);
    private int next = ThreadLocalRandom.current().nextInt();

    long value() {
      return Latencies.at(next++);
    }
  }

  @Benchmark
  public void fenceline(Own own) {
    ours.record(own.value());
    work();
  }

  @Benchmark
  public void recorder(Own own) {
    recorder.recordValue(own.value());
    work();
  }

  @Benchmark
  public void threadLocal(Own own) {
    recorders.get().recordValue(own.value());
    work();
  }

  @Benchmark
  public void unshared(Own own) {
    own.histogram.recordValue(own.value());
    work();
  }
}
