package dev.fenceline.bench.report;

import java.time.Duration;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** How long to measure each side of a comparison. */
public record Effort(int forks, int iterations, int millis) {
  /** Enough to tell a win from a loss. */
  public static final Effort QUICK = new Effort(1, 6, 200);

  /** Several forks, since the compiler's choices and the heap's layout vary from JVM to JVM. */
  public static final Effort FULL = new Effort(3, 5, 200);

  /** JMH itself uses Unsafe, which from Java 24 on costs four lines of warning in each fork. */
  private static final String[] QUIET_UNSAFE =
      Runtime.version().feature() >= 24
          ? new String[] {"--sun-misc-unsafe-memory-access=allow"}
          : new String[0];

  /** About what it takes to start a JVM and touch its heap. */
  private static final int FORK_MILLIS = 1_000;

  /** Threads that spin on every CPU starve the compiler, which then needs about two seconds. */
  static final int WARMUPS = 12;

  /** A crowd takes seconds to start and stop each iteration, and runs the benchmark meanwhile. */
  static final int WARMUPS_OF_A_CROWD = 3;

  static final int CROWD_PER_CPU = 16;

  Duration timePerSide() {
    return Duration.ofMillis((long) forks * (FORK_MILLIS + (WARMUPS + iterations) * millis));
  }

  /** Returns options that run one benchmark method, or group, silently. */
  public ChainedOptionsBuilder options(Class<?> benchmark, String method, int threads) {
    boolean isCrowd = threads >= CROWD_PER_CPU * Runtime.getRuntime().availableProcessors();
    return new OptionsBuilder()
        .jvmArgsAppend(QUIET_UNSAFE)
        .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
        .forks(forks)
        .threads(threads)
        .warmupIterations(isCrowd ? WARMUPS_OF_A_CROWD : WARMUPS)
        .warmupTime(TimeValue.milliseconds(millis))
        .measurementIterations(iterations)
        .measurementTime(TimeValue.milliseconds(millis))
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }
}
