package dev.fenceline.sim.explore;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * A time limit that started when it was created. Interrupting whoever waits for the work ends it.
 */
public final class Deadline {
  private final long start = System.nanoTime();
  private final Duration limit;
  private final BooleanSupplier interrupted;

  public Deadline(Duration limit) {
    this(limit, () -> false);
  }

  public Deadline(Duration limit, BooleanSupplier interrupted) {
    this.limit = limit;
    this.interrupted = interrupted;
  }

  public boolean hasPassed() {
    return interrupted.getAsBoolean()
        || Duration.ofNanos(System.nanoTime() - start).compareTo(limit) > 0;
  }

  @Override
  public String toString() {
    if (interrupted.getAsBoolean()) {
      return "an interrupt";
    }
    BigDecimal seconds = BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros();
    return "the time limit of " + seconds.toPlainString() + " s";
  }
}
