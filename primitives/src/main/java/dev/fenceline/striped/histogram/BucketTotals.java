package dev.fenceline.striped.histogram;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's working totals of many stripes or distributions, bucket by bucket. */
public final class BucketTotals {
  private final Scale scale;

  /** Numbered as {@link Pages} are. A page has the counts, and then the sums. */
  private long[] @Nullable [] pages = Pages.NONE;

  /** Creates totals of nothing. */
  public BucketTotals(Scale scale) {
    this.scale = scale;
  }

  void add(int bucket, long count, long sum) {
    int number = Pages.numberOf(bucket);
    if (number >= pages.length) {
      pages = Arrays.copyOf(pages, 2 * number + 1);
    }
    long[] page = pages[number];
    if (page == null) {
      page = new long[2 * Pages.BUCKETS];
      pages[number] = page;
    }
    page[bucket % Pages.BUCKETS] += count;
    page[bucket % Pages.BUCKETS + Pages.BUCKETS] += sum;
  }

  /** Adds a distribution whose scale is this one or finer, so many times. */
  public void add(Distribution other, int times) {
    for (int i = 0; i < other.size(); i++) {
      add(scale.bucketOf(other.lowest(i)), times * other.count(i), times * other.sum(i));
    }
  }

  /** Returns the buckets that have a value. */
  public Distribution finish() {
    int size = 0;
    for (long[] page : pages) {
      for (int i = 0; page != null && i < Pages.BUCKETS; i++) {
        size += page[i] == 0 ? 0 : 1;
      }
    }
    long[] lowest = new long[size];
    long[] ranks = new long[size];
    long[] sums = new long[size];
    long rank = 0;
    for (int number = 0, next = 0; next < size; number++) {
      long[] page = pages[number];
      for (int i = 0; page != null && i < Pages.BUCKETS; i++) {
        if (page[i] != 0) {
          rank = Math.addExact(rank, page[i]);
          lowest[next] = scale.lowestIn(number * Pages.BUCKETS + i);
          ranks[next] = rank;
          sums[next++] = page[i + Pages.BUCKETS];
        }
      }
    }
    return new Distribution(scale, lowest, ranks, sums);
  }
}
