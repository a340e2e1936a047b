package dev.fenceline.sim.explore;

import static java.util.stream.Collectors.toSet;

import dev.fenceline.sim.event.Origin;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;
import dev.fenceline.sim.model.MemoryModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The random decisions of one sample. Threads are scheduled by PCT (Burckhardt et al., ASPLOS
 * 2010): the one of highest priority runs, and at a few random steps it drops below all that have
 * not. With n threads and k steps, a sample with d - 1 such drops finds a given bug of d orderings
 * with a chance of at least 1 / (n k^(d - 1)). As in PCTWM (Gao et al., ASPLOS 2023), some racing
 * loads also read old stores.
 *
 * <p>Under a pool, nearly all steps are the JDK's. So every other sample drops only where a thread
 * passes from one step of the user's own to the next, and as often at a rare passage as at a common
 * one.
 */
final class Pct implements Guide {
  /**
   * Samples take these in turn. Few drops suit a bug that is in one place, and many one in many.
   */
  private static final List<Integer> DROPS = List.of(1, 8, 2, 32, 0, 4, 3, 128);

  private static final List<Double> STALENESS = List.of(1.0, 0.0, 0.25);
  private static final double UNUSUAL_CHOICE = 0.25;
  private static final int MOST_OPTIONS = 720;

  private final Execution execution;
  private final boolean isWeak;
  private final long seed;
  private long sample;

  /** The most steps that a sample has had. */
  private int steps = 1;

  /** How often the last such sample made each passage. */
  private Map<Passage, Integer> usualPassages = Map.of();

  private record Passage(@Nullable Object from, @Nullable Object to) {}

  // Of the current sample.
  private SplittableRandom random = new SplittableRandom(0);
  private final Map<Integer, Double> priorities = new HashMap<>();
  private Set<Integer> dropsAt = Set.of();
  private double staleness;
  private int step;
  private int drops;
  private Map<Passage, Integer> passages = new HashMap<>();
  private boolean isUsersOnly;
  private final Map<Integer, @Nullable Object> lastUserSteps = new HashMap<>();

  Pct(Execution execution, MemoryModel model, long seed, long firstSample) {
    this.execution = execution;
    this.isWeak = model != MemoryModel.SC;
    this.seed = new SplittableRandom(seed).nextLong();
    this.sample = firstSample;
  }

  /** Goes on to the next sample. */
  void nextSample() {
    steps = Math.max(steps, step);
    usualPassages = passages.isEmpty() ? usualPassages : passages;
    passages = new HashMap<>();
    step = 0;
    priorities.clear();
    lastUserSteps.clear();
    random = new SplittableRandom(seed + sample);
    isUsersOnly = sample % 2 == 1;
    drops = DROPS.get((int) (sample / 2 % DROPS.size()));
    dropsAt = random.ints(drops, 0, steps).boxed().collect(toSet());
    staleness = STALENESS.get((int) (sample++ % STALENESS.size()));
  }

  @Override
  public int thread(Search.Turn place, List<Integer> ready) {
    int next = highest(ready);
    step++;
    if (dropsBefore(execution.lastRequest(next).site().origin(), next)) {
      priorities.put(next, -random.nextDouble());
      return highest(ready);
    }
    return next;
  }

  private boolean dropsBefore(Object origin, int thread) {
    if (!isUsersOnly || !(origin instanceof Origin code)) {
      return dropsAt.contains(step - 1);
    }
    Object userStep = code.userStep();
    Passage passage = new Passage(lastUserSteps.put(thread, userStep), userStep);
    if (Objects.equals(passage.from, passage.to)) {
      return false;
    }
    passages.merge(passage, 1, Integer::sum);
    return random.nextDouble() * usualPassages.size() * usualPassages.getOrDefault(passage, 1)
        < drops;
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

  @Override
  public int option(Search.Turn place, Operation operation, View view) {
    if (operation.request instanceof Request.Choice choice) {
      return optionOf(choice);
    }
    return races(operation, view) && random.nextDouble() < staleness / (operation.isStore() ? 4 : 1)
        ? random.nextInt(MOST_OPTIONS)
        : 0;
  }

  /** Whether weak memory may give an access another place than the schedule does. */
  private boolean races(Operation access, View view) {
    if (!isWeak
        || (isUsersOnly
            && access.request.site().origin() instanceof Origin origin
            && origin.userStep() == null)
        || access.isVolatile()
        || !(access.request instanceof Request.Load || access.request instanceof Request.Store)) {
      return false;
    }
    History history = execution.graph.history(access);
    Operation newest = history.store(history.newest()).operation;
    return access.isStore()
        ? !access.releases()
            && (history.hasLoadThatRaces(access, view) || !view.seen().covers(newest))
        : newest.thread != access.thread && !view.seenBy(access).covers(newest);
  }

  /** Where even the first option has a meaning, none is the ordinary one. */
  private int optionOf(Request.Choice choice) {
    boolean isEven = !choice.meaning().apply(0).isEmpty();
    return isEven || random.nextDouble() < UNUSUAL_CHOICE ? random.nextInt(choice.options()) : 0;
  }
}
