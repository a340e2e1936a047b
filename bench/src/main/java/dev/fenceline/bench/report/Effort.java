package dev.fenceline.bench.report;

import java.time.Duration;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** How long to measure each side of a comparison. */
public record Effort(int forks, int warmups, int iterations, int millis) {
  /** Enough to tell a win from a loss. */
  public static final Effort QUICK = new Effort(1, 3, 6, 200);

  /** Several forks, since the compiler's choices and the heap's layout vary from JVM to JVM. */
  public static final Effort FULL = new Effort(3, 3, 5, 200);

  /** JMH itself uses Unsafe, which from Java 24 on costs four lines of warning in each fork. */
  private static final String[] QUIET_UNSAFE =
      Runtime.version().feature() >= 24
          ? new String[] {"--sun-misc-unsafe-memory-access=allow"}
          : new String[0];

  /** About what it takes to start a JVM and touch its heap. */
  private static final int FORK_MILLIS = 1_000;

  Duration timePerSide() {
    return Duration.ofMillis((long) forks * (FORK_MILLIS + (warmups + iterations) * millis));
  }

  /** Returns options that run one benchmark method, or group, silently. */
  public ChainedOptionsBuilder options(Class<?> benchmark, String method) {
    return new OptionsBuilder()
        .jvmArgsAppend(QUIET_UNSAFE)
        .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
        .forks(forks)
        .warmupIterations(warmups)
        .warmupTime(TimeValue.milliseconds(millis))
        .measurementIterations(iterations)
        .measurementTime(TimeValue.milliseconds(millis))
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }
}
