package dev.fenceline.sim.cli;

import dev.fenceline.sim.report.Text;
import dev.fenceline.sim.report.Throttle;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Supplier;

/** Says how far a long job has got, at most once a second. */
final class Progress {
  private final PrintWriter err;
  private final Throttle throttle = new Throttle(Duration.ZERO, Duration.ofSeconds(1), this::say);

  Progress(PrintWriter err) {
    this.err = err;
  }

  void tick(Supplier<String> message) {
    throttle.offer(message);
  }

  void say(String message) {
    err.println(Text.inert(message));
    err.flush();
  }
}
