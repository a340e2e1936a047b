package dev.fenceline.striped;

import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.striped.histogram.BucketTotals;
import dev.fenceline.striped.histogram.Distribution;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The values that a {@link StripedHistogram} had counted. It never changes.
 *
 * <pre>{@code
 * HistogramSnapshot all = reads.snapshotThenReset().merge(writes.snapshotThenReset());
 * System.out.println(all.count() + " requests, p99 " + all.valueAt(0.99));
 * for (HistogramSnapshot.Bucket bucket : all.buckets()) {
 *   exporter.write(bucket.highest(), bucket.count());
 * }
 * }</pre>
 *
 * <p>The count and the sum are exact. {@link #min}, {@link #max} and {@link #valueAt} give the mean
 * of the bucket that holds the true answer, so they are within the histogram's relative error of
 * it. An empty snapshot gives zero for all of these.
 *
 * @since 0.2.0
 */
@ThreadSafe
@CheckReturnValue
@SuppressWarnings("ThreadSafe") // a distribution never changes
public final class HistogramSnapshot {
  /**
   * The values from {@code lowest} to {@code highest}, both included.
   *
   * @param lowest the least value that this bucket can hold
   * @param highest the greatest
   * @param count how many it holds, which is at least one
   */
  public record Bucket(long lowest, long highest, long count) {}

  private final Distribution values;

  HistogramSnapshot(Distribution values) {
    this.values = values;
  }

  /** Returns how many values there are. */
  public long count() {
    return values.countBefore(values.size());
  }

  /** Returns the sum of the values, which wraps as a {@code long} does. */
  public long sum() {
    long sum = 0;
    for (int i = 0; i < values.size(); i++) {
      sum += values.sum(i);
    }
    return sum;
  }

  /** Returns the least value. */
  public long min() {
    return valueAt(0);
  }

  /** Returns the greatest value. */
  public long max() {
    return valueAt(1);
  }

  /**
   * Returns the least value that at least this part of the values do not exceed, by nearest rank.
   *
   * @param quantile from 0 to 1, such as 0.99 for the 99th percentile
   * @throws IllegalArgumentException if it is outside that range
   */
  public long valueAt(double quantile) {
    if (!(quantile >= 0 && quantile <= 1)) {
      throw new IllegalArgumentException("quantile must be from 0 to 1, but is " + quantile);
    }
    long count = count();
    // A quantile such as 0.07 is a little more as a double, and would be the eighth of a hundred.
    long rank = quantile == 1 ? count : (long) Math.ceil(Math.nextDown(quantile) * count);
    return count == 0 ? 0 : values.typical(values.bucketAt(Math.max(1, rank)));
  }

  /** Returns the buckets that hold a value, in ascending order, as an unmodifiable list. */
  public List<Bucket> buckets() {
    return IntStream.range(0, values.size())
        .mapToObj(i -> new Bucket(values.lowest(i), values.highest(i), values.count(i)))
        .toList();
  }

  /** Returns a snapshot of the values of both, with the larger of their relative errors. */
  public HistogramSnapshot merge(HistogramSnapshot other) {
    BucketTotals both = new BucketTotals(values.scale().coarser(other.values.scale()));
    both.add(values, 1);
    both.add(other.values, 1);
    return new HistogramSnapshot(both.finish());
  }

  /** Returns a summary, such as {@code count=3, sum=60, min=10, p50=20, p99=30, max=30}. */
  @Override
  public String toString() {
    return "count=%s, sum=%s, min=%s, p50=%s, p99=%s, max=%s"
        .formatted(count(), sum(), min(), valueAt(0.5), valueAt(0.99), max());
  }
}
