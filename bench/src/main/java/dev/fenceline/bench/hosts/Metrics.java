package dev.fenceline.bench.hosts;

import com.codahale.metrics.ExponentiallyDecayingReservoir;
import com.codahale.metrics.LockFreeExponentiallyDecayingReservoir;
import com.codahale.metrics.Reservoir;
import com.codahale.metrics.Timer;
import com.codahale.metrics.UniformReservoir;
import dev.fenceline.bench.striped.Latencies;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Recorder;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Each request updates one of Dropwizard's timers, which also marks its meter. */
public class Metrics extends Requests {
  /** Ours, Dropwizard's default and its lock-free one, and what its users add. */
  public enum Kind {
    StripedHistogram,
    ExponentiallyDecayingReservoir,
    LockFreeExponentiallyDecayingReservoir,
    Recorder
  }

  @Param public Kind choice = Kind.StripedHistogram;

  private Timer timer;

  @Setup(Level.Trial)
  public void create() {
    timer =
        new Timer(
            switch (choice) {
              case StripedHistogram -> new StripedReservoir();
              case ExponentiallyDecayingReservoir -> new ExponentiallyDecayingReservoir();
              case LockFreeExponentiallyDecayingReservoir ->
                  LockFreeExponentiallyDecayingReservoir.builder().build();
              case Recorder -> recorder();
            });
    moveStateToOldGeneration();
  }

  /** Only updates are timed, so the rest is left to the default. */
  private static Reservoir recorder() {
    Recorder recorder = new Recorder(TimeUnit.HOURS.toNanos(1), 2);
    return new UniformReservoir() {
      @Override
      public void update(long value) {
        recorder.recordValue(value);
      }
    };
  }

  @Override
  void call() {
    timer.update(Latencies.at(ThreadLocalRandom.current().nextInt()), TimeUnit.NANOSECONDS);
  }
}
