package dev.fenceline.sim.explore;

import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A time limit that started when it was created. Interrupting whoever waits for the work ends it.
 */
public final class Deadline {
  private final long start = System.nanoTime();
  private final Duration limit;

  private final @Nullable Thread waiter;

  public Deadline(Duration limit) {
    this(limit, null);
  }

  public Deadline(Duration limit, @Nullable Thread waiter) {
    this.limit = limit;
    this.waiter = waiter;
  }

  private boolean isInterrupted() {
    return waiter != null && waiter.isInterrupted();
  }

  public boolean hasPassed() {
    return isInterrupted() || Duration.ofNanos(System.nanoTime() - start).compareTo(limit) > 0;
  }

  @Override
  public String toString() {
    if (isInterrupted()) {
      return "an interrupt";
    }
    BigDecimal seconds = BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros();
    return "the time limit of " + seconds.toPlainString() + " s";
  }
}
