package dev.fenceline.bench.report;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.CompilerHints;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;

/**
 * One fork of each side, all alive at once, that take turns an iteration at a time. Each side keeps
 * a JVM of its own, yet their n-th iterations meet the machine in nearly the same state.
 */
final class Heat {
  static {
    System.setProperty("jmh.ignoreLock", "true"); // the turns do the work of JMH's lock
    CompilerHints.addCompilerHints(new ArrayList<>()); // its first call is not thread-safe
  }

  private Heat() {}

  /** Returns the sides' results, in order. All must have the same numbers of iterations. */
  static List<RunResult> run(List<ChainedOptionsBuilder> sides) throws RunnerException {
    List<Lane> lanes = new ArrayList<>();
    try {
      try {
        for (ChainedOptionsBuilder side : sides) {
          lanes.add(new Lane(side));
        }
        takeTurns(lanes);
      } catch (IOException e) {
        for (Lane lane : lanes) {
          lane.rethrowFailure();
        }
        throw e;
      } finally {
        for (Lane lane : lanes) {
          lane.close();
        }
      }
      List<RunResult> results = new ArrayList<>();
      for (Lane lane : lanes) {
        results.add(lane.result.get());
      }
      return results;
    } catch (IOException | ExecutionException e) {
      throw new RunnerException(e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunnerException("interrupted", e);
    }
  }

  private static void takeTurns(List<Lane> lanes) throws IOException {
    for (Lane lane : lanes) {
      lane.connect();
    }
    List<Lane> order = new ArrayList<>(lanes);
    for (int turn = 0; turn < lanes.get(0).turns; turn++) {
      for (Lane lane : order) {
        lane.takeTurn();
      }
      Collections.reverse(order); // so that a drift favours nobody
    }
  }

  /** One side's fork, and the line to its {@link Turnstile}. */
  private static final class Lane {
    private final ServerSocket door = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final FutureTask<RunResult> result;
    private final int turns;
    private Socket fork = new Socket();
    private boolean failed;

    Lane(ChainedOptionsBuilder side) throws IOException {
      Options options =
          side.forks(1).addProfiler(Turnstile.class, "" + door.getLocalPort()).build();
      turns = options.getWarmupIterations().get() + options.getMeasurementIterations().get();
      result =
          new FutureTask<>(
              () -> {
                try (door) { // or connect() would wait for ever for a fork that did not start
                  return new Runner(options).runSingle();
                }
              });
      new Thread(result, "lane").start();
    }

    void connect() throws IOException {
      failed = true;
      fork = door.accept();
      fork.setTcpNoDelay(true);
      awaitIdle();
    }

    void takeTurn() throws IOException {
      failed = true;
      fork.getOutputStream().write(0);
      awaitIdle();
    }

    private void awaitIdle() throws IOException {
      if (fork.getInputStream().read() < 0) {
        throw new IOException("a fork ended before its last turn");
      }
      failed = false;
    }

    /** JMH knows why a fork went away, which the broken line does not say. */
    void rethrowFailure() throws ExecutionException, InterruptedException {
      if (failed) {
        result.get();
      }
    }

    void close() throws IOException {
      fork.close();
      door.close();
    }
  }
}
