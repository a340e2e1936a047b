package dev.fenceline.striped.histogram;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Operations on one stripe's buckets: a table of pages, with null where there has been no value.
 */
final class Pages {
  /*
   * A bucket is one word. Its high part counts the values, and its low part adds up their offsets
   * from the bucket's lowest. So one store records a value, and a reader can never find it in the
   * count and not in the sum. The word is split so that the offsets cannot overflow first.
   *
   * A wide bucket has little room to count: 33 million values of about a million, a million of
   * about a billion, and 15 of the very largest. When a count would reach the sign bit, the page is
   * replaced by one whose words are zero, and which carries the totals so far in a part that never
   * changes. If threads share the page, they first freeze each word by setting that same bit.
   *
   * Invariants:
   *  - A table never changes: it is replaced, whenever a page is added or replaced.
   *  - A page that has been replaced never changes either, and its successor carries exactly its
   *    totals. So a reader may use whichever table it finds, and totals only grow.
   */

  static final long[] @Nullable [] NONE = {};

  static final int BUCKETS = 64;

  /** A cache line on each side of the words. Twice that would be a third of the memory. */
  private static final int PADDING = 8;

  private static final int COUNTS = PADDING + BUCKETS + PADDING;
  private static final int SUMS = COUNTS + BUCKETS;

  private static final long FROZEN = Long.MIN_VALUE;

  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

  private Pages() {}

  /** Returns a bucket's page, or null. */
  static long @Nullable [] find(long[] @Nullable [] pages, int bucket) {
    int number = numberOf(bucket);
    return number < pages.length ? pages[number] : null;
  }

  static int numberOf(int bucket) {
    return bucket >>> Integer.numberOfTrailingZeros(BUCKETS);
  }

  /** Returns the index of a bucket's word in its page. */
  static int indexOf(int bucket) {
    return PADDING + (bucket & (BUCKETS - 1));
  }

  /** Returns what a value adds to its word. */
  static long increment(long value, int shift) {
    return 1L << offsetBits(shift) | (value & ((1L << shift) - 1));
  }

  private static int offsetBits(int shift) {
    return (Long.SIZE + shift) >> 1;
  }

  static long get(long[] page, int index) {
    return (long) WORD.getVolatile(page, index);
  }

  static void set(long[] page, int index, long word) {
    WORD.setOpaque(page, index, word);
  }

  static boolean compareAndSet(long[] page, int index, long expected, long next) {
    return WORD.compareAndSet(page, index, expected, next);
  }

  /** Makes every later CAS on this page fail. Any number of threads may do so at once. */
  static void freeze(long[] page) {
    for (int i = 0; i < BUCKETS; i++) {
      if (get(page, indexOf(i)) >= 0) {
        long unused = (long) WORD.getAndBitwiseOr(page, indexOf(i), FROZEN);
      }
    }
  }

  /** Returns a table with room in this bucket, whose present page must not change any more. */
  static long[] @Nullable [] withRoom(long[] @Nullable [] pages, Scale scale, int bucket) {
    long[] full = find(pages, bucket);
    long[] page = new long[full == null ? COUNTS : SUMS + BUCKETS];
    int first = bucket & -BUCKETS;
    for (int i = 0; full != null && i < BUCKETS; i++) {
      long word = get(full, indexOf(i));
      page[COUNTS + i] = count(full, word, scale, first + i);
      page[SUMS + i] = sum(full, word, scale, first + i);
    }
    int number = numberOf(bucket);
    long[] @Nullable [] next = Arrays.copyOf(pages, Math.max(pages.length, number + 1));
    next[number] = page;
    return next;
  }

  /** Adds every bucket to the totals, each as it was at some instant. */
  static void addTo(BucketTotals totals, long[] @Nullable [] pages, Scale scale) {
    for (int first = 0; numberOf(first) < pages.length; first += BUCKETS) {
      long[] page = find(pages, first);
      for (int bucket = first; page != null && bucket < first + BUCKETS; bucket++) {
        long word = get(page, indexOf(bucket));
        if (word != 0 || page.length > COUNTS) {
          totals.add(bucket, count(page, word, scale, bucket), sum(page, word, scale, bucket));
        }
      }
    }
  }

  private static long count(long[] page, long word, Scale scale, int bucket) {
    return carried(page, COUNTS, bucket) + countIn(word, scale.shiftIn(bucket));
  }

  private static long sum(long[] page, long word, Scale scale, int bucket) {
    int shift = scale.shiftIn(bucket);
    long offsets = word & ((1L << offsetBits(shift)) - 1);
    return carried(page, SUMS, bucket) + countIn(word, shift) * scale.lowestIn(bucket) + offsets;
  }

  private static long countIn(long word, int shift) {
    return (word & ~FROZEN) >>> offsetBits(shift);
  }

  private static long carried(long[] page, int part, int bucket) {
    return page.length > part ? page[part + (bucket & (BUCKETS - 1))] : 0;
  }
}
