package dev.fenceline.sim.check;

import dev.fenceline.sim.explore.Execution;
import dev.fenceline.sim.explore.Preemptions;
import dev.fenceline.sim.explore.Sampler;
import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.explore.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Looks for a failure that takes fewer preemptions and stale loads than one that was found. */
final class Shrinker {
  /** As {@link Execution#work} counts it: a fraction of a second. */
  private static final long BUDGET = 400_000;

  private static final int SAMPLES = 64;

  /** With more than these, a failure is worth a search for another. */
  private static final int FEW_PREEMPTIONS = 2;

  private final Sampler sampler;
  private final Judge judge;

  Shrinker(Sampler sampler, Judge judge) {
    this.sampler = sampler;
    this.judge = judge;
  }

  /** Returns the way to a simpler failure, if it finds one. */
  Optional<Search.Detour> shrink(Walk found) {
    if (found.route() instanceof Search.Detour detour) {
      return Optional.of(dropTurns(detour));
    }
    int preemptions = Preemptions.countIn(found.execution().graph(), 2 * FEW_PREEMPTIONS);
    for (int i = 0; preemptions > FEW_PREEMPTIONS && i < SAMPLES && hasBudget(); i++) {
      if (fails(sampler.next())) {
        return Optional.of(dropTurns(sampler.route()))
            .filter(simpler -> simpler.turns().size() < preemptions);
      }
    }
    return Optional.empty();
  }

  /** Tries without each half of the turns, then each quarter, and so on down to each one. */
  private Search.Detour dropTurns(Search.Detour failing) {
    List<Search.Turn> turns = failing.turns();
    for (int chunk = Integer.highestOneBit(turns.size()); chunk > 0; chunk /= 2) {
      for (int end = turns.size();
          end > 0 && hasBudget();
          end = Math.min(end - chunk, turns.size())) {
        List<Search.Turn> fewer = new ArrayList<>(turns);
        fewer.subList(Math.max(0, end - chunk), end).clear();
        if (fails(sampler.follow(new Search.Detour(fewer)))) {
          turns = sampler.route().turns();
        }
      }
    }
    return new Search.Detour(turns);
  }

  private boolean fails(Walk.Descent descent) {
    return judge.rule(descent, sampler.execution()) instanceof Judge.Fault;
  }

  private boolean hasBudget() {
    return sampler.execution().work() < BUDGET;
  }
}
