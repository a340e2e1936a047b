package dev.fenceline.sim.explore;

import java.math.BigDecimal;
import java.time.Duration;

/** A time limit that started when it was created. */
public final class Deadline {
  private final long start = System.nanoTime();
  private final Duration limit;

  public Deadline(Duration limit) {
    this.limit = limit;
  }

  public boolean hasPassed() {
    return Duration.ofNanos(System.nanoTime() - start).compareTo(limit) > 0;
  }

  @Override
  public String toString() {
    BigDecimal seconds = BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros();
    return "the time limit of " + seconds.toPlainString() + " s";
  }
}
