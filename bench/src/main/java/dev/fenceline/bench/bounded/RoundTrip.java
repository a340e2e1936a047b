package dev.fenceline.bench.bounded;

import dev.fenceline.bench.Polling;
import dev.fenceline.bench.Stopwatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.infra.Control;

/** One element goes to another thread through one queue, and comes back through a second. */
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class RoundTrip extends QueueBenchmark {
  @Benchmark
  @Group("run")
  public @Nullable Object consumer(Control control) {
    put(queue, control);
    return Polling.take(replies, control);
  }

  @Benchmark
  @Group("run")
  public void echo(Control control) {
    if (Polling.take(queue, control) != null) {
      put(replies, control);
    }
  }

  @Benchmark
  @Group("runTimed")
  @BenchmarkMode(Mode.Throughput)
  public @Nullable Object consumerTimed(Stopwatch watch, Control control) {
    watch.start();
    Object result = consumer(control);
    watch.stop();
    return result;
  }

  @Benchmark
  @Group("runTimed")
  @BenchmarkMode(Mode.Throughput)
  public void echoTimed(Control control) {
    echo(control);
  }
}
