package dev.fenceline.sim.cli;

import dev.fenceline.sim.report.Text;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Says how far a long job has got, at most once a second. */
final class Progress {
  private static final long INTERVAL = TimeUnit.SECONDS.toNanos(1);

  private final PrintWriter err;
  private long due = System.nanoTime();

  Progress(PrintWriter err) {
    this.err = err;
  }

  void tick(Supplier<String> message) {
    if (System.nanoTime() - due >= 0) {
      due = System.nanoTime() + INTERVAL;
      say(message.get());
    }
  }

  void say(String message) {
    err.println(Text.inert(message));
    err.flush();
  }
}
