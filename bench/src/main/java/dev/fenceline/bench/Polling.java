package dev.fenceline.bench;

import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.Control;

/** How every benchmark's consumer waits, whoever made the queue. */
public final class Polling {
  private Polling() {}

  /** Spins until there is an element. Returns null only once the iteration is over. */
  public static @Nullable Object take(Queue<Object> from, Control control) {
    Object taken = from.poll();
    while (taken == null && !control.stopMeasurement) {
      Thread.onSpinWait();
      taken = from.poll();
    }
    return taken;
  }
}
