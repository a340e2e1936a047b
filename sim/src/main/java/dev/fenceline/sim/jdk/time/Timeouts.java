package dev.fenceline.sim.jdk.time;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Turns the JDK's timeouts into nanoseconds. */
public final class Timeouts {
  public static final long NONE = -1;

  private static final long NANOS_PER_MILLI = 1_000_000;

  private Timeouts() {}

  public static long of(long millis, int nanos) {
    if (millis < 0) {
      throw new IllegalArgumentException("timeout value is negative");
    } else if (nanos < 0 || nanos >= NANOS_PER_MILLI) {
      throw new IllegalArgumentException("nanosecond timeout value out of range");
    }
    return millis >= Long.MAX_VALUE / NANOS_PER_MILLI ? NONE : millis * NANOS_PER_MILLI + nanos;
  }

  /** For {@code wait} and {@code join}, to which zero means no limit. */
  public static long orNone(long millis, int nanos) {
    return millis == 0 && nanos == 0 ? NONE : of(millis, nanos);
  }

  public static long of(long time, TimeUnit unit) {
    return Math.max(0, unit.toNanos(time));
  }

  public static long of(Duration duration) {
    return duration.isNegative() ? 0 : TimeUnit.NANOSECONDS.convert(duration);
  }
}
