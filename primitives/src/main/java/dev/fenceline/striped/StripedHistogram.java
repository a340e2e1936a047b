package dev.fenceline.striped;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.core.VarHandles;
import dev.fenceline.striped.common.Cells;
import dev.fenceline.striped.common.Seats;
import dev.fenceline.striped.histogram.BucketTotals;
import dev.fenceline.striped.histogram.Distribution;
import dev.fenceline.striped.histogram.OwnedBuckets;
import dev.fenceline.striped.histogram.Scale;
import dev.fenceline.striped.histogram.SharedBuckets;
import dev.fenceline.striped.histogram.SharedBuckets.Traffic;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of values that many threads record and few read; stands in for HdrHistogram's
 * {@code Recorder}.
 *
 * <pre>{@code
 * latency.record(System.nanoTime() - start);                  // on every request, from any thread
 * HistogramSnapshot lastMinute = latency.snapshotThenReset(); // once a minute
 * long p99 = lastMinute.valueAt(0.99);
 * }</pre>
 *
 * <p>It takes any non-negative {@code long}, and has no range to configure.
 *
 * <p><b>Ordering.</b> A snapshot has every value whose {@code record} happens-before it and has not
 * been reset, and any of those that race it. A value is in the count, the sum and the buckets, or
 * in none of them. What a thread did before it recorded a value happens-before the return of a
 * snapshot that has it. As with {@link StripedAdder}, to record is not a full barrier.
 *
 * <p><b>Progress.</b> Lock-free: no thread waits for another, whether it records or reads.
 *
 * <p><b>Memory.</b> About 100 bytes until the first value. A stripe then takes about 1.3 KB for
 * each power of two in which it has met values. Threads share one stripe until they collide, and
 * then up to four for each CPU. Where a stripe takes over 250,000 values a second, platform threads
 * get one each, as many as in the adder. A histogram keeps no thread or class loader alive.
 *
 * @since 0.2.0
 */
@ThreadSafe
@SuppressWarnings("ThreadSafe") // the fields are accessed through their handles
public final class StripedHistogram {
  /*
   * Threads find their stripes as in the adder: the base, then a shared stripe or a seat. No
   * stripe is ever reset, since its owner may be between a load and a store. A reset only raises the
   * watermark to the totals that it saw, and so needs nothing of the threads that record.
   *
   * Invariants:
   *  - values = all stripes - watermark, in each bucket.
   *  - The watermark is read before the stripes, so they are at least as recent as it is.
   */

  private static final double DEFAULT_ERROR = 0.01;

  private static final VarHandle SEATS = VarHandles.field(MethodHandles.lookup(), "seats");
  private static final VarHandle GUESTS = VarHandles.field(MethodHandles.lookup(), "guests");
  private static final VarHandle WATERMARK = VarHandles.field(MethodHandles.lookup(), "watermark");

  private final Scale scale;
  private final SharedBuckets base;
  private volatile @Nullable OwnedBuckets @Nullable [] seats;
  private volatile SharedBuckets @Nullable [] guests;
  private volatile @Nullable Distribution watermark;

  static {
    // As in StripedAdder: on a full heap, no code may be left to link.
    StripedHistogram rehearsal = new StripedHistogram();
    rehearsal.record(1);
    rehearsal.claimSeat();
    rehearsal.onCollision(rehearsal.guests);
    rehearsal.record(1);
    rehearsal.snapshotThenReset();
  }

  /** Creates an empty histogram whose answers are within 1%. */
  public StripedHistogram() {
    this(DEFAULT_ERROR);
  }

  /**
   * Creates an empty histogram. Half the error takes twice the memory.
   *
   * @param relativeError how far an answer may be from the true value, as a part of that value
   * @throws IllegalArgumentException unless it is from 0.0001 to 0.5
   */
  public StripedHistogram(double relativeError) {
    scale = Scale.within(relativeError);
    base = new SharedBuckets(scale, false);
  }

  /**
   * Counts a value. If it throws, as it may on a full heap, nothing has been counted.
   *
   * @throws IllegalArgumentException if the value is negative
   */
  public void record(long value) {
    if (value < 0) {
      throw new IllegalArgumentException("a histogram takes no negative value, but got " + value);
    }
    OwnedBuckets own = Seats.mine(seats);
    if (own != null && own.isMine()) {
      own.record(value);
    } else {
      recordAsGuest(value);
    }
  }

  private void recordAsGuest(long value) {
    SharedBuckets[] table = guests;
    SharedBuckets shared = table == null ? base : Cells.current(table);
    Traffic traffic = shared.record(value);
    try {
      if (traffic == Traffic.CONTENDED) {
        onCollision(table);
      } else if (traffic == Traffic.BUSY) {
        claimSeat();
      }
    } catch (OutOfMemoryError ignored) {
      // The value has been counted, and a later one tries again.
    }
  }

  void onCollision(SharedBuckets @Nullable [] seen) {
    Cells.relieve(GUESTS, this, seen, SharedBuckets[]::new, () -> new SharedBuckets(scale, true));
  }

  SharedBuckets @Nullable [] guests() {
    return guests;
  }

  @SuppressWarnings("NullAway") // the seats are never unset
  void claimSeat() {
    if (seats == null) {
      onCollision(null); // or whoever still used the base would take this line from the owners
      Cells.replace(SEATS, this, null, new OwnedBuckets[Seats.COUNT]);
    }
    Seats.claim(seats, new OwnedBuckets(scale));
  }

  /** Returns the values since the last reset. */
  public HistogramSnapshot snapshot() {
    Distribution previous = watermark;
    return since(previous, totals());
  }

  /**
   * Returns the values since the last reset, and takes them out of the histogram. This is safe
   * while other threads record or reset: each value is in the result of exactly one call, or is
   * still in the histogram. If it throws, as it may on a full heap, it has taken nothing.
   */
  @CanIgnoreReturnValue
  public HistogramSnapshot snapshotThenReset() {
    while (true) {
      Distribution previous = watermark;
      BucketTotals totals = totals();
      Distribution next = totals.finish();
      HistogramSnapshot interval = since(previous, totals);
      if (WATERMARK.compareAndSet(this, previous, next)) {
        return interval;
      }
    }
  }

  private static HistogramSnapshot since(@Nullable Distribution previous, BucketTotals totals) {
    if (previous != null) {
      totals.add(previous, -1);
    }
    return new HistogramSnapshot(totals.finish());
  }

  private BucketTotals totals() {
    BucketTotals totals = new BucketTotals(scale);
    base.addTo(totals);
    @Nullable OwnedBuckets[] seated = seats;
    for (int seat = 0; seated != null && seat < seated.length; seat++) {
      OwnedBuckets stripe = Seats.cellAt(seated, seat);
      if (stripe != null) {
        stripe.addTo(totals);
      }
    }
    SharedBuckets[] shared = guests;
    for (int i = 0; shared != null && i < shared.length; i++) {
      shared[i].addTo(totals);
    }
    return totals;
  }

  /** Returns the summary of a {@link #snapshot}. */
  @Override
  public String toString() {
    return snapshot().toString();
  }
}
