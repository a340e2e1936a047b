package dev.fenceline.bench.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.codahale.metrics.Reservoir;
import com.codahale.metrics.Snapshot;
import dev.fenceline.striped.HistogramSnapshot;
import dev.fenceline.striped.StripedHistogram;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.stream.LongStream;

/** A Dropwizard reservoir whose snapshot has every value since the last one. */
public final class StripedReservoir implements Reservoir {
  private final StripedHistogram histogram = new StripedHistogram();

  @Override
  public void update(long value) {
    histogram.record(value);
  }

  @Override
  public int size() {
    return new Interval(histogram.snapshot()).size();
  }

  @Override
  public Snapshot getSnapshot() {
    return new Interval(histogram.snapshotThenReset());
  }

  private static final class Interval extends Snapshot {
    private final HistogramSnapshot values;

    Interval(HistogramSnapshot values) {
      this.values = values;
    }

    @Override
    public double getValue(double quantile) {
      return (double) values.valueAt(quantile);
    }

    @Override
    public int size() {
      return (int) Math.min(values.count(), Integer.MAX_VALUE);
    }

    @Override
    public long getMin() {
      return values.min();
    }

    @Override
    public long getMax() {
      return values.max();
    }

    @Override
    public double getMean() {
      return (double) values.sum() / Math.max(1, values.count());
    }

    @Override
    public double getStdDev() {
      double mean = getMean();
      double squares = 0;
      for (HistogramSnapshot.Bucket bucket : values.buckets()) {
        squares +=
            bucket.count() * Math.pow(bucket.lowest() / 2.0 + bucket.highest() / 2.0 - mean, 2);
      }
      return Math.sqrt(squares / Math.max(1, values.count()));
    }

    /** Dropwizard expects a sample, so this gives up to 1,024 evenly spaced quantiles. */
    @Override
    public long[] getValues() {
      int count = Math.min(size(), 1024);
      return LongStream.range(0, count).map(i -> values.valueAt((i + 0.5) / count)).toArray();
    }

    @Override
    public void dump(OutputStream output) {
      LongStream.of(getValues()).forEach(new PrintStream(output, true, UTF_8)::println);
    }
  }
}
