package dev.fenceline.sim.explore;

import static java.util.stream.Collectors.toSet;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Operation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * The random decisions of one sample. Threads are scheduled by PCT (Burckhardt et al., ASPLOS
 * 2010): the one of highest priority runs, and at a few random steps it drops to the lowest. With n
 * threads and k steps, a sample with d - 1 such drops finds a given bug of d orderings with a
 * chance of at least 1 / (n k^(d - 1)). As in PCTWM (Gao et al., ASPLOS 2023), some racing loads
 * also read old stores.
 */
final class Dice {
  /**
   * Samples take these in turn. Few drops suit a bug that is in one place, and many one in many.
   */
  private static final List<Integer> DROPS = List.of(1, 8, 2, 32, 0, 4, 3, 128);

  private static final List<Double> STALENESS = List.of(0.5, 0.0, 0.125);
  private static final double UNUSUAL_CHOICE = 0.25;
  private static final int MOST_OPTIONS = 720;

  private final SplittableRandom random;
  private final Map<Integer, Double> priorities = new HashMap<>();
  private final Set<Integer> dropsAt;
  private final double staleness;
  private int step;

  /** {@code steps} is about how long an execution is. */
  Dice(long seed, long sample, int steps) {
    random = new SplittableRandom(new SplittableRandom(seed).nextLong() + sample);
    dropsAt =
        random.ints(DROPS.get((int) (sample % DROPS.size())), 0, steps).boxed().collect(toSet());
    staleness = STALENESS.get((int) (sample % STALENESS.size()));
  }

  int thread(List<Integer> ready) {
    if (dropsAt.contains(step++)) {
      priorities.put(highest(ready), (double) -step);
    }
    return highest(ready);
  }

  private int highest(List<Integer> ready) {
    int best = ready.get(0);
    for (int thread : ready) {
      best = priorityOf(thread) > priorityOf(best) ? thread : best;
    }
    return best;
  }

  private double priorityOf(int thread) {
    return priorities.computeIfAbsent(thread, unused -> random.nextDouble());
  }

  /** Returns zero for the ordinary option of an access that races, and otherwise any number. */
  int optionOf(Operation access) {
    return random.nextDouble() < staleness / (access.isStore() ? 4 : 1)
        ? 1 + random.nextInt(MOST_OPTIONS)
        : 0;
  }

  /** Where even the first option has a meaning, none is the ordinary one. */
  int optionOf(Request.Choice choice) {
    boolean isEven = !choice.meaning().apply(0).isEmpty();
    return isEven || random.nextDouble() < UNUSUAL_CHOICE ? random.nextInt(choice.options()) : 0;
  }
}
