package dev.fenceline.sim.jvm.loops;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Reduction;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import dev.fenceline.sim.jvm.threads.Ending;
import dev.fenceline.sim.jvm.threads.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns loops into waits, by looking at a thread each time that it reaches the head of one.
 *
 * <p>If it is in the state that it was in on an earlier lap, and has stored nothing since, it
 * waits, and cutting it off loses nothing. A loop that counts, backs off or takes a lock never
 * passes that test. Once such a loop has made the same requests and had the same answers twice, a
 * fork of the thread looks ahead. A loop that ends soon runs in full, as does one whose laps other
 * threads can count. The rest of any other is skipped or cut off, which is a bound.
 *
 * <p>A loop that stores is not always best stopped at its head. One that sleeps may hold a lock
 * there that it gives up for the sleep, and of two threads that undo each other's work, one is
 * always halfway. So it may go into one more lap, an <i>encore</i>, and be stopped in that.
 */
public final class Laps {
  /** An idle loop that ends within this many more laps runs in full. */
  private static final int FEW_LAPS = 8;

  /** The same for one that only loads and never pauses, and so may not be waiting at all. */
  private static final int SOME_LAPS = 32;

  /** The same for one that signals, each of whose laps may be another thread's progress. */
  private static final int MANY_LAPS = 256;

  /** Instructions with no request after which a thread is set aside, to see if anyone misses it. */
  private static final long LONG_WORK = 200_000;

  private final VmThread thread;
  private final Lookahead lookahead;
  private final Shortcuts shortcuts;
  private final boolean stopsAnywhere;
  private final List<Exchange> exchanges = new ArrayList<>();

  /** Those of the calls that may still be under way, outermost first. */
  private final List<Loop> loops = new ArrayList<>();

  /** Present for as long as the thread keeps to the lap that it is going round once more. */
  private @Nullable Encore encore;

  private int lastStore = -1;
  private long instructionsAtLastExchange;

  private record Encore(Loop loop, int length, Lookahead.Prospect prospect) {}

  /**
   * {@code stopsAnywhere} gives each endless loop that stores an encore, whether or not it sleeps.
   */
  public Laps(VmThread thread, Lookahead lookahead, Shortcuts shortcuts, boolean stopsAnywhere) {
    this.thread = thread;
    this.lookahead = lookahead;
    this.shortcuts = shortcuts;
    this.stopsAnywhere = stopsAnywhere;
    this.instructionsAtLastExchange = thread.instructions;
  }

  public boolean canBeCopied() {
    return encore == null;
  }

  public Laps copyFor(VmThread fork) {
    Laps copy = new Laps(fork, lookahead, shortcuts, stopsAnywhere);
    copy.exchanges.addAll(exchanges);
    if (!thread.isIdle()) {
      loops.forEach(loop -> loop.copyFrom(thread.frame(), fork.frame()).ifPresent(copy.loops::add));
    }
    copy.lastStore = lastStore;
    copy.instructionsAtLastExchange = instructionsAtLastExchange;
    return copy;
  }

  /** Notes a request of the program's own. */
  public void record(Exchange exchange) {
    if (encore != null && !exchanges.get(exchanges.size() - encore.length).isRepeatedBy(exchange)) {
      encore = null;
    }
    lastStore = exchange.stores() ? exchanges.size() : lastStore;
    exchanges.add(exchange);
    instructionsAtLastExchange = thread.instructions;
  }

  /** Returns the wait that can take the place of the pending action, if that is in an encore. */
  public @Nullable Wait waitHalfway() {
    Encore current = encore;
    if (current == null) {
      return null;
    }
    Circuit lap = Circuit.of(exchanges, exchanges.size() - current.length, exchanges.size());
    return lap.exchanges().get(0).answerTo(thread).isPresent()
        ? standIn(current.loop, lap, current.prospect)
        : null;
  }

  /** Called at a loop head. Returns null if the thread should go on. */
  public @Nullable Wait arrive() {
    if (thread.frame().method.hidden) {
      return null; // the guest says for itself where it waits
    }
    Loop loop = Loop.current(loops, thread.frame());
    loop.arrive(exchanges.size(), Posture.of(thread));
    int same = loop.lastInSamePosture(lastStore, shortcuts.isOn(Reduction.PURE_WAITS) ? 1 : 2);
    if (same >= 0) {
      shortcuts.take(Reduction.PURE_WAITS);
      return standIn(
          loop, Circuit.of(exchanges, same, exchanges.size()), new Lookahead.Endless(null, true));
    } else if (thread.instructions - instructionsAtLastExchange > LONG_WORK) {
      return giveUpOnLongWork();
    } else if (loop.reprieve > 0) {
      loop.reprieve--;
      return null;
    }
    Circuit lap = loop.repeatedLap(exchanges);
    return lap == null ? null : judge(loop, lap);
  }

  private @Nullable Wait giveUpOnLongWork() {
    Assumption isShort = new Assumption(Speculation.SHORT_LOOPS);
    boolean hasty = shortcuts.take(isShort);
    return hasty || thread.instructions - instructionsAtLastExchange > Lookahead.PATIENT
        ? new Wait(
            thread.requests,
            Request.Spin.FOREVER,
            Ending.Stall.Kind.COMPUTING,
            hasty ? isShort : null,
            time -> {})
        : null;
  }

  private @Nullable Wait judge(Loop loop, Circuit lap) {
    Circuit.Effect effect = lap.effect();
    if (effect == Circuit.Effect.CONSUMES && !stopsAnywhere) {
      if (lookahead.endsWithin(SOME_LAPS, thread, lap)) {
        shortcuts.refute(lap.uncounted()); // it can take only so much, so let it have that
      }
      loop.reprieve = SOME_LAPS;
      return null;
    }
    Lookahead.Prospect prospect = lookahead.prospectOf(thread, lap);
    loop.reprieve = lapsToRun(loop, lap, prospect);
    boolean endsNow = prospect instanceof Lookahead.Ends ends && ends.laps() == 0;
    if (loop.reprieve > 0 || endsNow || !shortcuts.take(Bound.IDLE_LAPS)) {
      return null;
    }
    boolean isEndless = prospect instanceof Lookahead.Endless;
    if (effect != Circuit.Effect.NONE
        && encore == null
        && (lap.slept() > 0 || (stopsAnywhere && isEndless))) {
      encore = new Encore(loop, lap.exchanges().size(), prospect);
      return null;
    }
    Wait wait = standIn(loop, lap, prospect);
    if (wait.until() > Time.knownTo(thread)) {
      return wait;
    }
    wait.onWake().accept(wait.until()); // its laps take no time
    return null;
  }

  /** Returns how many more laps of a repeating loop are worth running as they are. */
  private int lapsToRun(Loop loop, Circuit lap, Lookahead.Prospect prospect) {
    Circuit.Effect effect = lap.effect();
    if (prospect instanceof Lookahead.Ends ends) {
      int most =
          switch (effect) {
            case NONE -> ends.pauses() ? FEW_LAPS : SOME_LAPS;
            case PASSING -> FEW_LAPS;
            case SIGNALS -> MANY_LAPS;
            case CONSUMES -> Integer.MAX_VALUE;
          };
      return ends.laps() <= most ? ends.laps() : 0;
    } else if (effect == Circuit.Effect.SIGNALS
        && !loop.wasCounted
        && !lap.uncounted().stream().allMatch(shortcuts::take)) {
      loop.wasCounted = true;
      return SOME_LAPS;
    }
    return 0;
  }

  /** Returns the wait that stands in for the laps to come. */
  private Wait standIn(Loop loop, Circuit lap, Lookahead.Prospect prospect) {
    LongConsumer resume =
        time -> {
          if (prospect instanceof Lookahead.Ends ends) {
            lookahead.skip(thread, lap, ends, time);
          } else { // a loop that sleeps looks again only at the end of a sleep
            Time.tell(
                thread,
                time + Math.floorMod(Time.knownTo(thread) - time, Math.max(1, lap.slept())));
          }
          loop.forget();
          if (thread.pending() == null) {
            loop.arrive(exchanges.size(), Posture.of(thread));
          }
          encore = null;
          instructionsAtLastExchange = thread.instructions;
        };
    int since =
        lap.exchanges().isEmpty()
            ? thread.requests
            : lap.exchanges().get(0).request().site().index();
    return prospect instanceof Lookahead.Ends ends
        ? new Wait(since, ends.time(), Ending.Stall.Kind.SPINNING, null, resume)
        : new Wait(
            since,
            Request.Spin.FOREVER,
            Ending.Stall.Kind.SPINNING,
            ((Lookahead.Endless) prospect).doubt(),
            resume);
  }
}
