package dev.fenceline.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** How long to measure each side of a comparison, at the least. */
public record Effort(int forks, int iterations, int millis) {
  /** Enough to tell a win from a loss. */
  public static final Effort QUICK = new Effort(1, 16, 30);

  /** Several forks, since the compiler's choices and the heap's layout vary from JVM to JVM. */
  public static final Effort FULL = new Effort(3, 16, 30);

  /** Many and short: each turn's end lets the compiler finish one more stage. */
  private static final int WARMUPS = 12;

  private static final int WARMUP_MILLIS = 30;

  /** More threads than CPUs need a turn of many time slices. */
  Effort withLongerTurns() {
    return new Effort(forks, iterations * 5 / 8, 3 * millis);
  }

  /** Returns options that run one benchmark method, or group, silently. */
  public ChainedOptionsBuilder options(Class<?> benchmark, String method, int threads) {
    int cpus = Runtime.getRuntime().availableProcessors();
    return new OptionsBuilder()
        .jvmArgsAppend(flags())
        .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
        .forks(forks)
        .threads(threads)
        .syncIterations(threads <= 2 * cpus) // or each thread spins until all have had a time slice
        .warmupIterations(WARMUPS)
        .warmupTime(TimeValue.milliseconds(WARMUP_MILLIS))
        .measurementIterations(iterations)
        .measurementTime(TimeValue.milliseconds(millis))
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  private static String[] flags() {
    // Threads that spin on every CPU starve the compiler for seconds, unless they wait for it.
    List<String> flags = new ArrayList<>(List.of("-Xbatch"));
    if (Runtime.version().feature() >= 24) {
      flags.add("--sun-misc-unsafe-memory-access=allow"); // or JMH's own use warns in each fork
    }
    return flags.toArray(String[]::new);
  }
}
