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

  /** Records a value, and returns whether another thread wrote to its bucket meanwhile. */
  public boolean recordAndCollide(long value) {
    int bucket = scale.bucketOf(value);
    long increment = Pages.increment(value, scale.shiftOf(value));
    int index = Pages.indexOf(bucket);
    for (boolean collided = false; ; ) {
      long[] @Nullable [] seen = pages;
      long[] page = Pages.find(seen, bucket);
      long word = page == null ? 0 : Pages.get(page, index);
      if (page == null || (word | (word + increment)) < 0) { // missing, frozen or full
        makeRoom(seen, page, bucket);
      } else if (Pages.compareAndSet(page, index, word, word + increment)) {
        return collided;
      } else {
        collided = true;
      }
    }
  }

  private void makeRoom(long[] @Nullable [] seen, long @Nullable [] page, int bucket) {
    if (page != null) {
      Pages.freeze(page);
    }
    PAGES.compareAndSet(this, seen, Pages.withRoom(seen, scale, bucket));
  }

  /** Counts a value, and returns whether they come so fast that the caller should own a stripe. */
  public boolean isClaimDue() {
    int counted = (int) (long) PACE.getOpaque(pace, pace.length / 2) + 1;
    boolean endsLap = Pace.endsLap(counted);
    int next = endsLap ? Pace.now() : counted;
    PACE.setOpaque(pace, pace.length / 2, (long) next);
    return endsLap && Pace.wasBusy(counted, next);
  }

  /** Any thread may call this. */
  public void addTo(BucketTotals totals) {
    Pages.addTo(totals, pages, scale);
  }
}
