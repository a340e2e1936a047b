package dev.fenceline.striped.histogram;

import dev.fenceline.core.Barriers;
import dev.fenceline.striped.common.Owned;
import org.jspecify.annotations.Nullable;

/** A stripe that one thread records in, with a load and a store. */
public final class OwnedBuckets extends Owned {
  private final Scale scale;
  private volatile long[] @Nullable [] pages;

  /** Creates an empty stripe, for the calling thread. */
  public OwnedBuckets(Scale scale) {
    this(scale, Pages.NONE);
  }

  private OwnedBuckets(Scale scale, long[] @Nullable [] pages) {
    super(Thread.currentThread());
    this.scale = scale;
    this.pages = pages;
  }

  @Override
  protected OwnedBuckets heir() {
    return new OwnedBuckets(scale, pages);
  }

  @Override
  protected OwnedBuckets fresh() {
    return new OwnedBuckets(scale);
  }

  /** Only the owner may call this. */
  public void record(long value) {
    int bucket = scale.bucketOf(value);
    long increment = Pages.increment(value, scale.shiftOf(value));
    long[] page = Pages.find(pages, bucket);
    int index = Pages.indexOf(bucket);
    long next = page == null ? -1 : page[index] + increment; // plain: nobody else writes it
    if (page == null || next < 0) {
      recordInNewPage(value, bucket);
      return;
    }
    Barriers.release(); // pairs with Pages.get(): who counts a value sees what led to it
    Pages.set(page, index, next);
  }

  private void recordInNewPage(long value, int bucket) {
    pages = Pages.withRoom(pages, scale, bucket);
    record(value);
  }

  /** Any thread may call this. */
  public void addTo(BucketTotals totals) {
    Pages.addTo(totals, pages, scale);
  }
}
