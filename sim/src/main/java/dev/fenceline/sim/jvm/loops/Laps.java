package dev.fenceline.sim.jvm.loops;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.jvm.interpreter.Frame;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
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
 */
public final class Laps {
  /** An idle loop that ends within this many more laps runs in full. */
  private static final int FEW_LAPS = 8;

  /** The same for one that only loads and never pauses, and so may not be waiting at all. */
  private static final int SOME_LAPS = 32;

  /** The same for one that signals, each of whose laps may be another thread's progress. */
  private static final int MANY_LAPS = 256;

  /** How many earlier laps a state is compared with. */
  private static final int MEMORY = 8;

  /**
   * The thread is to wait.
   *
   * @param since the index of its lap's first request
   * @param onWake takes the time at which it goes on
   */
  public record Wait(
      int since,
      long until,
      Ending.Stall.Kind kind,
      @Nullable Assumption doubt,
      LongConsumer onWake) {}

  private record Arrival(int exchanges, Posture posture) {}

  /** One call's visits to one loop head. */
  private static final class Loop {
    final Frame frame;
    final int head;

    /** Latest first. */
    final List<Arrival> arrivals = new ArrayList<>();

    /** How many more laps are to run whatever they do. */
    int reprieve;

    boolean wasExtended;

    Loop(Frame frame) {
      this.frame = frame;
      this.head = frame.next;
    }
  }

  private final VmThread thread;
  private final Lookahead lookahead;
  private final Shortcuts shortcuts;
  private final List<Exchange> exchanges = new ArrayList<>();

  /** Those of the calls that may still be under way, outermost first. */
  private final List<Loop> loops = new ArrayList<>();

  private final boolean encores;

  /** The lap that the thread is going round once more, for as long as it keeps to it. */
  private @Nullable Circuit encore;

  private int lastStore = -1;
  private long instructionsAtLastExchange;

  /**
   * With {@code encores}, a loop that stores goes round once more before it is cut off, so that it
   * can also be cut off halfway. Of two threads that undo each other's work, one always is.
   */
  public Laps(VmThread thread, Lookahead lookahead, Shortcuts shortcuts, boolean encores) {
    this.encores = encores;
    this.thread = thread;
    this.lookahead = lookahead;
    this.shortcuts = shortcuts;
    this.instructionsAtLastExchange = thread.instructions;
  }

  /** Notes a request of the program's own, and returns whether it stored. */
  public boolean record(Exchange exchange) {
    boolean stores = exchange.stored().isPresent();
    lastStore = stores ? exchanges.size() : lastStore;
    if (encore != null
        && !exchanges.get(exchanges.size() - encore.exchanges().size()).isRepeatedBy(exchange)) {
      encore = null;
    }
    exchanges.add(exchange);
    instructionsAtLastExchange = thread.instructions;
    return stores;
  }

  /** Returns the wait that the thread could begin right here, if it is in an encore. */
  public @Nullable Wait waitHalfway() {
    if (encore == null) {
      return null;
    }
    int since =
        exchanges.get(exchanges.size() - encore.exchanges().size()).request().site().index();
    return new Wait(since, Request.Spin.FOREVER, Ending.Stall.Kind.SPINNING, null, time -> {});
  }

  /** Called at a loop head. Returns null if the thread should go on. */
  public @Nullable Wait arrive() {
    if (thread.frame().method.hidden) {
      return null; // the guest says for itself where it waits
    }
    Loop loop = currentLoop();
    List<Arrival> arrivals = loop.arrivals;
    arrivals.add(0, new Arrival(exchanges.size(), Posture.of(thread)));
    if (arrivals.size() > MEMORY + 1) {
      arrivals.remove(MEMORY + 1);
    }
    Arrival same = sameAsLatest(arrivals);
    if (same != null) {
      return cut(loop, lapBetween(same, arrivals.get(0)), null);
    } else if (thread.instructions - instructionsAtLastExchange > Lookahead.HASTY) {
      return giveUpOnLongWork();
    } else if (loop.reprieve > 0) {
      loop.reprieve--;
      return null;
    } else if (arrivals.size() < 3 || arrivals.get(1).exchanges == exchanges.size()) {
      return null;
    }
    Circuit lap = lapBetween(arrivals.get(1), arrivals.get(0));
    return lapBetween(arrivals.get(2), arrivals.get(1)).isRepeatedBy(lap)
        ? judgeRepeating(loop, lap)
        : null;
  }

  private Loop currentLoop() {
    Frame frame = thread.frame();
    for (int i = loops.size() - 1; i >= 0 && loops.get(i).frame.depth >= frame.depth; i--) {
      Loop loop = loops.get(i);
      if (loop.frame != frame) {
        loops.remove(i);
      } else if (loop.head == frame.next) {
        loops.subList(i + 1, loops.size()).removeIf(inner -> inner.head > loop.head);
        return loop;
      }
    }
    loops.add(new Loop(frame));
    return loops.get(loops.size() - 1);
  }

  private Circuit lapBetween(Arrival from, Arrival to) {
    return new Circuit(List.copyOf(exchanges.subList(from.exchanges, to.exchanges)));
  }

  /** Returns an arrival in the same state with no store since. Without the shortcut, a second. */
  private @Nullable Arrival sameAsLatest(List<Arrival> arrivals) {
    Arrival found = null;
    for (int i = 1; i < arrivals.size() && lastStore < arrivals.get(i).exchanges; i++) {
      if (arrivals.get(i).posture.isSameAs(arrivals.get(0).posture)) {
        if (found != null || shortcuts.take(Shortcut.PURE_WAITS)) {
          return found == null ? arrivals.get(i) : found;
        }
        found = arrivals.get(i);
      }
    }
    return null;
  }

  private @Nullable Wait giveUpOnLongWork() {
    Assumption isShort = new Assumption(Shortcut.SHORT_LOOPS);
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

  private @Nullable Wait judgeRepeating(Loop loop, Circuit lap) {
    Circuit.Effect effect = lap.effect();
    boolean isIdle = effect.compareTo(Circuit.Effect.PASSING) <= 0;
    if (effect == Circuit.Effect.CONSUMES && !encores) {
      return letConsume(loop, lap);
    }
    Lookahead.Prospect prospect = lookahead.prospectOf(thread, lap);
    if (prospect instanceof Lookahead.Ends ends) {

      int most =
          !isIdle
              ? MANY_LAPS
              : effect == Circuit.Effect.NONE && !ends.pauses() ? SOME_LAPS : FEW_LAPS;
      loop.reprieve = ends.laps();
      boolean skips =
          effect != Circuit.Effect.CONSUMES
              && ends.laps() > most
              && shortcuts.take(Shortcut.IDLE_LAPS);
      return skips ? skip(loop, lap, ends) : null;
    } else if (encores && effect != Circuit.Effect.NONE && !loop.wasExtended) {
      loop.wasExtended = true;
      encore = lap;
      return null;
    } else if (!isIdle
        && !loop.wasExtended
        && !lap.uncounted().stream().allMatch(shortcuts::take)) {
      loop.wasExtended = true;
      loop.reprieve = SOME_LAPS;
      return null;
    }
    return shortcuts.take(Shortcut.IDLE_LAPS)
        ? cut(loop, lap, ((Lookahead.Endless) prospect).doubt())
        : null;
  }

  /**
   * Such a loop is never cut. If it can take only so much, nor should the loop that feeds it be.
   */
  private @Nullable Wait letConsume(Loop loop, Circuit lap) {
    if (lookahead.endsWithin(SOME_LAPS, thread, lap)) {
      shortcuts.refute(lap.uncounted());
    }
    loop.reprieve = SOME_LAPS;
    return null;
  }

  private @Nullable Wait skip(Loop loop, Circuit lap, Lookahead.Ends ends) {
    LongConsumer skipTo =
        time -> {
          lookahead.skip(thread, lap, ends, time);
          startAfresh(loop);
        };
    if (ends.time() > Time.knownTo(thread)) {
      return new Wait(firstIndexOf(lap), ends.time(), Ending.Stall.Kind.SPINNING, null, skipTo);
    }
    skipTo.accept(ends.time());
    return null;
  }

  /** A loop that sleeps looks again only at the end of a sleep. */
  private Wait cut(Loop loop, Circuit lap, @Nullable Assumption doubt) {
    long period = Math.max(1, lap.slept());
    LongConsumer resume =
        time -> {
          Time.tell(thread, time + Math.floorMod(Time.knownTo(thread) - time, period));
          startAfresh(loop);
        };
    return new Wait(
        firstIndexOf(lap), Request.Spin.FOREVER, Ending.Stall.Kind.SPINNING, doubt, resume);
  }

  private int firstIndexOf(Circuit lap) {
    return lap.exchanges().isEmpty()
        ? thread.requests
        : lap.exchanges().get(0).request().site().index();
  }

  private void startAfresh(Loop loop) {
    loop.arrivals.clear();
    loop.arrivals.add(new Arrival(exchanges.size(), Posture.of(thread)));
    loop.reprieve = 0;
    instructionsAtLastExchange = thread.instructions;
  }
}
