package dev.fenceline.striped.histogram;

import dev.fenceline.core.VarHandles;
import dev.fenceline.core.internal.Padding;
import dev.fenceline.striped.common.Pace;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A stripe that any thread records in, with a CAS. */
public final class SharedBuckets {
  private static final VarHandle PAGES = VarHandles.field(MethodHandles.lookup(), "pages");
  private static final VarHandle PACE = MethodHandles.arrayElementVarHandle(long[].class);

  private final Scale scale;
  private volatile long[] @Nullable [] pages = Pages.NONE;

  /** The middle word is a {@link Pace}, and any others are padding. */
  private final long[] pace;

  /** Creates an empty stripe, which needs padding unless it is the only one. */
  public SharedBuckets(Scale scale, boolean isPadded) {
    this.scale = scale;
    this.pace = new long[isPadded ? Padding.longLength(1) : 1];
  }

  /** What a thread learns as it records. */
  public enum Traffic {
    LIGHT,
    /** Another thread recorded here meanwhile. */
    CONTENDED,
    /** Values come so fast that the caller should own a stripe. */
    BUSY
  }

  /**
   * Records a value. Threads fight over cache lines long before they meet in one bucket, so it is
   * the pace, which all of them write, that shows a collision.
   */
  public Traffic record(long value) {
    int counted = pace() + 1;
    int next = Pace.endsLap(counted) ? Pace.now() : counted;
    boolean isBusy = Pace.endsLap(counted) && Pace.wasBusy(counted, next);
    PACE.setOpaque(pace, pace.length / 2, (long) next);
    add(value);
    return isBusy ? Traffic.BUSY : pace() != next ? Traffic.CONTENDED : Traffic.LIGHT;
  }

  private int pace() {
    return (int) (long) PACE.getOpaque(pace, pace.length / 2);
  }

  private void add(long value) {
    int bucket = scale.bucketOf(value);
    long increment = Pages.increment(value, scale.shiftOf(value));
    int index = Pages.indexOf(bucket);
    while (true) {
      long[] @Nullable [] seen = pages;
      long[] page = Pages.find(seen, bucket);
      long word = page == null ? 0 : Pages.get(page, index);
      if (page == null || (word | (word + increment)) < 0) { // missing, frozen or full
        makeRoom(seen, page, bucket);
      } else if (Pages.compareAndSet(page, index, word, word + increment)) {
        return;
      }
    }
  }

  private void makeRoom(long[] @Nullable [] seen, long @Nullable [] page, int bucket) {
    if (page != null) {
      Pages.freeze(page);
    }
    PAGES.compareAndSet(this, seen, Pages.withRoom(seen, scale, bucket));
  }

  /** Any thread may call this. */
  public void addTo(BucketTotals totals) {
    Pages.addTo(totals, pages, scale);
  }
}
