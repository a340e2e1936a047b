package dev.fenceline.sim.machine;

import java.util.List;

/** A run, with the whole machine's state after each step, as text. */
public record Film(List<Still> stills, boolean cutShort, boolean tooLarge) {
  /**
   * Variables, buffered stores and cached lines, over all stills. Past it, they have only their
   * sentences.
   */
  public static final int MOST_ENTRIES = 300_000;

  /** One step. {@code memory} has an entry for each line. */
  public record Still(
      int core,
      long cycle,
      String sentence,
      List<String> messages,
      List<CoreState> cores,
      List<String> memory) {}

  /** One core's store buffer, invalidate queue and cache. */
  public record CoreState(List<String> buffer, List<String> queue, List<LineState> cache) {}

  /** A line, by its MESI letter, which is in lower case if its invalidation is queued. */
  public record LineState(String state, String contents) {}
}
