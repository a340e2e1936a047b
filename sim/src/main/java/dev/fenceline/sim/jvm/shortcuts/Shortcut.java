package dev.fenceline.sim.jvm.shortcuts;

import java.util.List;
import java.util.stream.Stream;

/**
 * A way in which the simulated JVM does less than Java allows. The code that takes one asks {@link
 * Shortcuts} first, and does without it if told to.
 */
public sealed interface Shortcut permits Bound, Reduction, Speculation {
  /** Returns them all, in an order that lasts as long as a replay token. */
  static List<Shortcut> all() {
    return Stream.of(Speculation.values(), Reduction.values(), Bound.values())
        .<Shortcut>flatMap(Stream::of)
        .toList();
  }

  String name();
}
