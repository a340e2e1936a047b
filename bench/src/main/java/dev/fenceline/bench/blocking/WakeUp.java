package dev.fenceline.bench.blocking;

import dev.fenceline.bench.Conditions;
import dev.fenceline.bench.Stopwatch;
import java.util.concurrent.BlockingQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The time from the start of a {@code put} to the return of a {@code take} that had parked. */
public class WakeUp extends Conditions {
  /** A thread says that it waits a little before the system has put it to sleep. */
  private static final long SETTLE_NANOS = 30_000;

  @Param public Blocking queue = Blocking.ParkingQueue;

  private final Thread taker = new Thread(this::takeForEver);
  private volatile long takenAt;

  @SuppressWarnings("NullAway.Init")
  private BlockingQueue<Object> elements;

  @Setup(Level.Trial)
  public void start() {
    elements = queue.create(1024);
    taker.start();
  }

  @TearDown(Level.Trial)
  public void stop() {
    taker.interrupt();
  }

  private void takeForEver() {
    try {
      while (true) {
        elements.take();
        takenAt = System.nanoTime();
      }
    } catch (InterruptedException stopped) {
      // The trial is over.
    }
  }

  /** Both waits yield, since the taker may be woken on this CPU. */
  @Benchmark
  @SuppressWarnings("ThreadPriorityCheck")
  public void runTimed(Stopwatch watch) throws InterruptedException {
    for (long since = System.nanoTime(); System.nanoTime() - since < SETTLE_NANOS; Thread.yield()) {
      since = taker.getState() == Thread.State.WAITING ? since : System.nanoTime();
    }
    long last = takenAt;
    long start = System.nanoTime();
    elements.put(this);
    while (takenAt == last) {
      Thread.yield();
    }
    watch.record(takenAt - start);
  }
}
