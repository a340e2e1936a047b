package dev.fenceline.bench.report;

import dev.fenceline.bench.bounded.QueueBenchmark;
import java.util.Map;

/**
 * One benchmark's sides under one load.
 *
 * @param work what is compared, for people
 * @param params JMH parameters
 * @param target the ratio that we hold ourselves to, or zero if there is none
 */
public record Comparison(
    String work, Class<?> benchmark, int threads, Map<String, String> params, double target) {

  /** Returns the name by which a command line selects this comparison. */
  public String name() {
    return work + " x" + threads;
  }

  Field field() {
    return QueueBenchmark.class.isAssignableFrom(benchmark) ? Field.JCTOOLS : Field.JDK;
  }
}
