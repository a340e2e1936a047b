package dev.fenceline.sim.explore;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.model.MemoryModel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread as a function from answers to requests: its strands, behind a cache of bounded size.
 */
final class Behaviour {
  /** About 40 MB of steps, shared among a program's threads. */
  private static final int CACHED_STEPS = 98_304;

  /** A bookmark costs about as much to make and to keep as this many steps. */
  private static final int STEPS_PER_BOOKMARK = 16;

  private final Program program;
  private final int thread;
  final Step first;

  private Strand strand;

  /** The step whose request the strand made last. */
  private Step strandAt;

  /** The bookmark that came with that request, if any did. */
  private @Nullable Supplier<Strand> offered;

  private int cached;

  Behaviour(Program program, int thread, MemoryModel model) {
    this.program = program;
    this.thread = thread;
    this.strand = program.start(thread);
    this.first = Step.first(thread, strand.next(0), model);
    this.strandAt = first;
    first.bookmark = () -> program.start(thread);
  }

  /** Returns the step that follows when the event at {@code step} has this value. */
  Step after(Step step, long value) {
    Step known = step.child(value);
    if (known != null) {
      return known;
    }
    if (++cached * program.threads() > CACHED_STEPS) {
      step.forgetOthers();
      cached = 0;
    }
    Step store = step.addStoreOfUpdate(value);
    if (store != null) {
      return store;
    }
    if (strandAt != (step.completesUpdate() ? step.parent : step)) {
      rerunTo(step);
    }
    strandAt = step.addRequest(value, run(step.reply(value), false));
    strandAt.bookmark = offered;
    return strandAt;
  }

  private Request run(long answer, boolean wantsBookmark) {
    offered = null;
    if (!wantsBookmark && !strand.isFarFromABookmark()) {
      return strand.next(answer);
    }
    return strand.next(
        answer,
        bookmark -> {
          offered = bookmark;
          cached += STEPS_PER_BOOKMARK;
        });
  }

  private void rerunTo(Step target) {
    Deque<Step> path = new ArrayDeque<>();
    Step start = target;
    for (; start.bookmark == null; start = requireNonNull(start.parent)) {
      if (!start.completesUpdate()) {
        path.push(start);
      }
    }
    strand = start.bookmark.get();
    expect(start, strand.next(0));
    int unmarked = 0;
    for (Step step : path) {
      long answer = requireNonNull(step.parent).reply(step.answer);
      expect(step, run(answer, ++unmarked >= STEPS_PER_BOOKMARK));
      step.bookmark = offered;
      unmarked = offered == null ? unmarked : 0;
    }
  }

  private void expect(Step step, Request request) {
    if (request.getClass() != step.request.getClass()
        || request.site().index() != step.request.site().index()) {
      throw new IllegalStateException(
          "thread %d is not deterministic: the same values led to %s and to %s"
              .formatted(thread, step.request.site().origin(), request.site().origin()));
    }
  }
}
