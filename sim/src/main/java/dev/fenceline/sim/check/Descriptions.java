package dev.fenceline.sim.check;

import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.jvm.interpreter.CallSite;
import dev.fenceline.sim.jvm.threads.Ending;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntFunction;

/** Words for what went wrong, and for how it was looked for. */
final class Descriptions {
  private static final int MOST_FRAMES = 6;

  private Descriptions() {}

  static List<String> of(Ending.Failure failure, String thread) {
    List<String> lines =
        new ArrayList<>(
            ("uncaught in thread " + thread + ": " + failure.exception()).lines().toList());
    if (failure.site() != null) {
      lines.addAll(frames(failure.site()));
    }
    return lines;
  }

  /** {@code blockers} says what a thread waits for, or nothing. */
  static List<String> of(
      SortedMap<Integer, Ending.Stall> stalls, List<String> names, IntFunction<String> blockers) {
    boolean deadlock = stalls.values().stream().allMatch(Descriptions::isBlocked);
    List<String> lines = new ArrayList<>(List.of(deadlock ? "deadlock" : "livelock"));
    stalls.forEach(
        (thread, stall) -> {
          List<String> frames = frames(stall.site());
          if (thread > 0 || !frames.isEmpty()) { // otherwise it only joins the actors
            lines.add(
                names.get(thread)
                    + (isBlocked(stall) ? " waits for ever" : " spins for ever")
                    + blockers.apply(thread));
            lines.addAll(frames);
          }
        });
    return lines;
  }

  private static boolean isBlocked(Ending.Stall stall) {
    return stall.kind() == Ending.Stall.Kind.BLOCKED;
  }

  static List<String> ofNoProgress(Endings endings, List<String> stalls, List<String> names) {
    List<String> lines = new ArrayList<>(stalls);
    lines.set(0, "not lock-free");
    endings.frozen.forEach(
        (thread, frozen) -> {
          lines.add("while " + names.get(thread) + " stands frozen");
          lines.addAll(frames(frozen.site()));
        });
    return lines;
  }

  /** Returns the user's own frames, after the one library frame that they called. */
  private static List<String> frames(CallSite site) {
    List<CallSite> stack = site.visibleStack();
    int firstOwn =
        (int) stack.stream().takeWhile(frame -> !frame.method().owner.isUserClass()).count();
    return stack.stream()
        .skip(firstOwn == stack.size() ? stack.size() : Math.max(0, firstOwn - 1))
        .limit(MOST_FRAMES)
        .map(frame -> "    at " + frame.asFrame())
        .toList();
  }

  static String preemptions(int count) {
    return count + (count == 1 ? " preemption" : " preemptions");
  }

  static String of(Search search) {
    if (search instanceof Search.Bounded bounded) {
      return "search bounded to " + preemptions(bounded.preemptions());
    } else if (search instanceof Search.Sampled sampled) {
      return "random search with seed " + sampled.seed();
    }
    return search instanceof Search.Replay ? "replay of one execution" : "exhaustive search";
  }
}
