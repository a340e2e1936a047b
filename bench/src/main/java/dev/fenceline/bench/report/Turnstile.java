package dev.fenceline.bench.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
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

  private final int port;
  private @Nullable Socket heat;
  private long start;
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
    start = System.nanoTime();
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    double rate = 1e3 * result.getMetadata().getAllOps() / (System.nanoTime() - start);
    if (iteration.getType() == IterationType.MEASUREMENT && ++measured == iteration.getCount()) {
      awaitTurn(); // a JVM that exits would disturb the last turns of the others
    }
    return List.of(new ScalarResult(WHOLE_TURN, rate, "ops/us", AggregationPolicy.AVG));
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
