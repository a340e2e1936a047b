package dev.fenceline.sim.check;

import dev.fenceline.sim.explore.BoundedExplorer;
import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.explore.Explorer;
import dev.fenceline.sim.explore.Sampler;
import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.explore.Walk;
import dev.fenceline.sim.jvm.JvmProgram;
import dev.fenceline.sim.model.MemoryModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Shares a search's effort among three walks, so that it finds shallow bugs first and still
 * finishes. The main one is the search that was asked for, and has a head start in which small
 * tests end. Beside it, a sampler and a search with ever more preemptions get the larger part while
 * it looks hopeless. Effort is counted in events, so the course of a search does not depend on the
 * machine.
 */
final class Lanes {
  private static final long HEAD_START = 40_000;

  /** For this much work, the side lanes get nearly all if the main walk looks hopeless. */
  private static final long FIRST_LOOK = 400_000;

  /**
   * The main walk is hopeless if it looks like needing this many times the work that it has had.
   */
  private static final double HOPELESS = 10_000;

  /** Kept when a refuted assumption restarts the search, so that it does not go over old ground. */
  static final class Effort {
    long main;
    long sampling;
    long deepening;
    long samples;

    /** Within this bound there is no failure: no assumption was wrong in those executions. */
    int cleanPreemptions = -1;
  }

  final Walk main;
  private final JvmProgram program;
  private final MemoryModel model;
  private final Deadline deadline;
  private final Effort effort;

  /** The side lanes' bounds stay below this, which is zero if there are to be none. */
  private final int boundLimit;

  private final @Nullable Sampler sampler;
  private @Nullable Walk deepener;
  private int coveredPreemptions;
  private boolean hasFailed;
  private long samples;
  private Walk current;

  Lanes(
      JvmProgram program, MemoryModel model, Settings settings, Deadline deadline, Effort effort) {
    this.program = program;
    this.model = model;
    this.deadline = deadline;
    this.effort = effort;
    this.coveredPreemptions = effort.cleanPreemptions;
    Search search = settings.search();
    this.main = heeding(walkFor(search));
    boolean isExhaustive = search instanceof Search.Exhaustive;
    this.boundLimit =
        isExhaustive
            ? Integer.MAX_VALUE
            : search instanceof Search.Bounded bounded ? bounded.preemptions() : 0;
    this.sampler =
        isExhaustive || search instanceof Search.Bounded
            ? heeding(new Sampler(program, model, settings.seed(), effort.samples))
            : null;
    this.current = main;
  }

  private Walk walkFor(Search search) {
    if (search instanceof Search.Sampled sampled) {
      return new Sampler(program, model, sampled.seed(), 0);
    } else if (search instanceof Search.Detour) {
      return new Sampler(program, model, 0, 0);
    } else if (search instanceof Search.Bounded bounded) {
      return new BoundedExplorer(program, model, bounded.preemptions());
    }
    return search instanceof Search.Path path
        ? new Explorer(program, model, path)
        : new Explorer(program, model);
  }

  private <W extends Walk> W heeding(W walk) {
    walk.execution().heed(deadline);
    return walk;
  }

  /** Returns the walk that made the last descent. */
  Walk current() {
    return current;
  }

  /** Makes the next descent. Only the main walk's end is reported as one. */
  Walk.Descent next() {
    effort.samples += current == sampler ? 1 : 0; // not before, or a restart would skip a failure
    current = choose();
    long before = current.execution().work();
    try {
      return noting(current.next());
    } finally {
      long work = current.execution().work() - before + 1;
      effort.main += current == main ? work : 0;
      effort.sampling += current == sampler ? work : 0;
      effort.deepening += current != main && current != sampler ? work : 0;
    }
  }

  /** Hears that the last descent failed, so that a restart must come by it again. */
  void noteFailure() {
    hasFailed = true;
  }

  private Walk.Descent noting(Walk.Descent descent) {
    if (current == sampler && descent == Walk.Descent.EXECUTION) {
      samples++;
    } else if (current == deepener && descent == Walk.Descent.TOO_LONG) {
      effort.deepening = Long.MAX_VALUE / 4; // it can no longer say what it has covered
    } else if (current == deepener && descent == Walk.Descent.EXHAUSTED) {
      coveredPreemptions++;
      effort.cleanPreemptions = hasFailed ? effort.cleanPreemptions : coveredPreemptions;
      deepener = null;
      return Walk.Descent.REDUNDANT;
    }
    return descent;
  }

  private Walk choose() {
    boolean canDeepen =
        coveredPreemptions + 1 < boundLimit && effort.deepening < Long.MAX_VALUE / 4;
    long side = effort.sampling + (canDeepen ? effort.deepening : 0);
    if (canDeepen && main instanceof BoundedExplorer) {
      return deepener(); // each bound costs a fraction of the next
    } else if (sampler == null || effort.main < HEAD_START || hasHadItsShare(side)) {
      return main;
    }
    return !canDeepen || effort.sampling <= 3 * effort.deepening ? sampler : deepener();
  }

  private Walk deepener() {
    if (deepener == null) {
      deepener = heeding(new BoundedExplorer(program, model, coveredPreemptions + 1));
    }
    return deepener;
  }

  private boolean hasHadItsShare(long side) {
    long spent = effort.main - HEAD_START;
    boolean isHopeless =
        main instanceof Explorer explorer && explorer.hasDoneLessThan(1 / HOPELESS);
    return side >= spent * (!isHopeless ? 0.1 : side < FIRST_LOOK ? 8 : 1);
  }

  /**
   * Returns what the side lanes have covered, and what to try next, for a search that was cut
   * short.
   */
  String coverage() {
    List<String> covered = new ArrayList<>();
    if (coveredPreemptions >= 0) {
      covered.add("every execution with up to " + Descriptions.preemptions(coveredPreemptions));
    }
    if (samples > 0) {
      covered.add(String.format(Locale.ROOT, "%,d sampled", samples));
    }
    String advice =
        coveredPreemptions >= 0
            ? "bound it to " + Descriptions.preemptions(coveredPreemptions) + ", or "
            : "";
    return (covered.isEmpty() ? "" : "It covered " + String.join(", and ", covered) + ". ")
        + "To finish, "
        + advice
        + "give it longer, or fewer threads and operations";
  }
}
