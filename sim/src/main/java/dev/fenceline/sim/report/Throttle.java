package dev.fenceline.sim.report;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Passes on a progress message now and then, and does not even build the others. */
public final class Throttle {
  private final long interval;
  private final Consumer<String> listener;
  private volatile long due;

  public Throttle(Duration firstAfter, Duration interval, Consumer<String> listener) {
    this.interval = interval.toNanos();
    this.listener = listener;
    this.due = System.nanoTime() + firstAfter.toNanos();
  }

  public void offer(Supplier<String> message) {
    if (System.nanoTime() - due >= 0) {
      synchronized (this) { // searches run side by side, and a listener need not expect that
        due = System.nanoTime() + interval;
        listener.accept(message.get());
      }
    }
  }
}
