package dev.fenceline.bench.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;

/**
 * Holds a fork before each iteration until its {@link Heat} lets it through. It is a profiler
 * because JMH calls those at that point, in the fork, with every benchmark thread parked.
 */
public final class Turnstile implements InternalProfiler {
  /** All the operations of a turn, its ramps included, for each microsecond of it. */
  static final String WHOLE_TURN = "whole-turn";

  /** The nanoseconds that all Java threads ran in a turn, for each operation. */
  static final String CPU_TIME = "cpu-time";

  private final int port;
  private @Nullable Socket heat;
  private long start;
  private Map<Long, Long> cpuAtStart = Map.of();
  private int measured;

  public Turnstile(String port) {
    this.port = Integer.parseInt(port);
  }

  @Override
  public String getDescription() {
    return "Takes turns with other forks";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    if (!awaitTurn()) {
      throw new IllegalStateException("the comparison was abandoned");
    }
    cpuAtStart = cpuByThread();
    start = System.nanoTime();
  }

  /** The process's own figure moves in steps of 10 ms, which is a third of a turn. */
  private static Map<Long, Long> cpuByThread() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    Map<Long, Long> nanos = new HashMap<>();
    for (long id : threads.getAllThreadIds()) {
      nanos.put(id, threads.getThreadCpuTime(id));
    }
    return nanos;
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    double rate = 1e3 * result.getMetadata().getAllOps() / (System.nanoTime() - start);
    long cpu =
        cpuByThread().entrySet().stream()
            .mapToLong(
                thread ->
                    Math.max(0, thread.getValue() - cpuAtStart.getOrDefault(thread.getKey(), 0L)))
            .sum();
    if (iteration.getType() == IterationType.MEASUREMENT && ++measured == iteration.getCount()) {
      awaitTurn(); // a JVM that exits would disturb the last turns of the others
    }
    return List.of(
        new ScalarResult(WHOLE_TURN, rate, "ops/us", AggregationPolicy.AVG),
        new ScalarResult(
            CPU_TIME,
            (double) cpu / result.getMetadata().getAllOps(),
            "ns/op",
            AggregationPolicy.AVG));
  }

  /** Says that this fork is idle, and returns false if the heat ends before its next turn. */
  private boolean awaitTurn() {
    try {
      if (heat == null) {
        heat = new Socket(InetAddress.getLoopbackAddress(), port);
        heat.setTcpNoDelay(true);
      }
      heat.getOutputStream().write(0);
      return heat.getInputStream().read() >= 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
