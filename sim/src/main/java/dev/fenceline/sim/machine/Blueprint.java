package dev.fenceline.sim.machine;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A machine's sizes, and its latencies in cycles. */
public final class Blueprint {
  public static final int MAX_CORES = 64;

  /** What can be set. The default latencies are fitted to one machine; see docs/machine.md. */
  public enum Setting {
    LINE_BYTES(64, 8, 4096),
    SETS(64, 1, 65_536),
    WAYS(8, 1, 64),
    STORE_BUFFER(32, 1, 1024),
    INVALIDATE_QUEUE(8, 0, 1024),
    /** For one bytecode, once compiled. */
    INSTRUCTION(0.13, 0.001, 1e6),
    HIT(0.5, 0, 1e6),
    ATOMIC(20, 0, 1e6),
    /** For a full barrier, once the buffer is empty. */
    FENCE(19, 0, 1e6),
    /** For a request to reach the caches, which go on using the line meanwhile. */
    REQUEST(140, 0, 1e6),
    /** For a line to travel, while nobody can use it. */
    RESPONSE(80, 0, 1e6),
    /** On top of those, if no cache has the line. */
    MEMORY(100, 0, 1e6),
    /** For which a request keeps all others off the bus. */
    BUS(2, 0, 1e6),
    /** For {@code Thread.onSpinWait}, and in a profile for a reading of the clock. */
    PAUSE(18, 0, 1e6),
    /** The clock rate, for code in a profile that reads the time. */
    NANOSECOND(2, 0.001, 1e6);

    private final double standard;
    private final double least;
    private final double most;

    Setting(double standard, double least, double most) {
      this.standard = standard;
      this.least = least;
      this.most = most;
    }

    private double parse(String text) {
      boolean isSize = compareTo(INSTRUCTION) < 0;
      double value =
          text.matches(isSize ? "\\d{1,9}" : "\\d{1,9}(\\.\\d{1,9})?")
              ? Double.parseDouble(text)
              : -1;
      boolean needsPowerOfTwo = this == LINE_BYTES || this == SETS;
      if (value < least
          || value > most
          || (needsPowerOfTwo && Integer.bitCount((int) value) != 1)) {
        throw new IllegalArgumentException(
            "%s must be %s from %s to %s, not '%s'"
                .formatted(
                    this,
                    needsPowerOfTwo
                        ? "a power of two"
                        : isSize ? "a whole number" : "a number of cycles",
                    plain(least),
                    plain(most),
                    text));
      }
      return value;
    }

    private static String plain(double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final String preset;
  private final Map<Setting, Double> values = new EnumMap<>(Setting.class);

  /** Whether stores leave the buffer in the order in which they entered it. */
  final boolean fifo;

  /**
   * Starts from {@code x86} or {@code weak}.
   *
   * @throws IllegalArgumentException naming whatever makes no sense
   */
  public Blueprint(String preset, Map<String, String> changes) {
    this.preset = preset.toLowerCase(Locale.ROOT);
    this.fifo = this.preset.equals("x86");
    if (!fifo && !this.preset.equals("weak")) {
      throw new IllegalArgumentException(
          "there is no machine '" + preset + "'; the machines are x86 and weak");
    }
    Stream.of(Setting.values()).forEach(setting -> values.put(setting, setting.standard));
    changes.forEach((name, text) -> values.put(named(name), named(name).parse(text)));
    if (fifo
        && changes.containsKey(Setting.INVALIDATE_QUEUE.toString())
        && size(Setting.INVALIDATE_QUEUE) > 0) {
      throw new IllegalArgumentException("invalidate-queue must be 0 on x86, which has none");
    } else if (fifo) {
      values.put(Setting.INVALIDATE_QUEUE, 0.0);
    }
  }

  private static Setting named(String name) {
    return Stream.of(Setting.values())
        .filter(setting -> setting.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no setting '"
                        + name
                        + "'; the settings are "
                        + List.of(Setting.values())));
  }

  double cycles(Setting latency) {
    return requireNonNull(values.get(latency));
  }

  public int size(Setting size) {
    return (int) cycles(size);
  }

  @Override
  public String toString() {
    return preset;
  }
}
