package dev.fenceline.striped.histogram;

import java.util.Arrays;

/** The buckets that have a value, in ascending order. It never changes. */
public final class Distribution {
  private final Scale scale;
  private final long[] lowest;

  /** How many values there are up to each bucket's end. */
  private final long[] ranks;

  private final long[] sums;

  Distribution(Scale scale, long[] lowest, long[] ranks, long[] sums) {
    this.scale = scale;
    this.lowest = lowest;
    this.ranks = ranks;
    this.sums = sums;
  }

  public Scale scale() {
    return scale;
  }

  public int size() {
    return ranks.length;
  }

  public long lowest(int bucket) {
    return lowest[bucket];
  }

  public long highest(int bucket) {
    return scale.highestBeside(lowest[bucket]);
  }

  public long count(int bucket) {
    return countBefore(bucket + 1) - countBefore(bucket);
  }

  public long countBefore(int bucket) {
    return bucket == 0 ? 0 : ranks[bucket - 1];
  }

  public long sum(int bucket) {
    return sums[bucket];
  }

  /** Returns the bucket of the value with this rank, which counts from 1. */
  public int bucketAt(long rank) {
    int found = Arrays.binarySearch(ranks, rank);
    return found >= 0 ? found : -found - 1;
  }

  /** Returns the mean of a bucket's values, or its middle if their offsets may have wrapped. */
  public long typical(int bucket) {
    long count = count(bucket);
    long span = highest(bucket) - lowest[bucket];
    long offsets = sums[bucket] - count * lowest[bucket];
    return lowest[bucket] + (span <= Long.MAX_VALUE / count ? offsets / count : span / 2);
  }
}
