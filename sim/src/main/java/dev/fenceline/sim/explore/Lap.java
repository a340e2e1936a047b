package dev.fenceline.sim.explore;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Rehearsal;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.model.MemoryModel;
import java.util.List;

/**
 * The last lap of a thread that spins. The thread stands still until a store revisits one of the
 * lap's loads. If none does, and those loads have the newest values, it is stuck. If one has an
 * older value, the lap is <i>outdated</i>: the thread would see the newer in a later lap, which is
 * an execution that the search finds without this one.
 *
 * <p>A store that comes more than the longest hold-up after a load is too late to revisit it. For
 * such a store the thread is woken, and goes round again.
 */
final class Lap {
  private static final long NEVER = Request.Spin.FOREVER;

  final Cursor cursor;
  final Request.Spin spin;
  final List<Event> events;
  private final Graph graph;
  private final boolean compiled;
  private final long holdUp;
  private final boolean stores;

  /** Whether it makes only plain accesses, so that a compiler may keep what it first read. */
  private final boolean hoisted;

  Lap(Cursor cursor, Request.Spin spin, Graph graph, MemoryModel model, long holdUp) {
    this.cursor = cursor;
    this.spin = spin;
    this.events = cursor.eventsSince(spin.since());
    this.graph = graph;
    this.compiled = model.hasCompiler();
    this.holdUp = holdUp;
    boolean anyStore = false;
    boolean allPlain = true;
    for (Event event : events) {
      Operation operation = event.operation;
      anyStore |= operation.isStore();
      allPlain &=
          operation.location == null
              ? operation.kind == Operation.Kind.CLOCK
              : operation.mode == Mode.PLAIN;
    }
    this.stores = anyStore;
    this.hoisted = compiled && allPlain;
  }

  private long time() {
    return cursor.view().timeOf(spin);
  }

  /** Whether it spins on a store that was outdated when it was read: no revisit mends that. */
  boolean isHopeless() {
    if (stores || hoisted) {
      return false;
    }
    for (Event event : events) {
      if (event.operation.isLoad()) {
        int known = Math.max(event.stamp(), event.store().stamp());
        History history = graph.history(event.operation);
        for (int position = history.newest(); position > event.position(); position--) {
          Event newer = history.store(position);
          if (newer.stamp() < known && !isLate(newer, event) && !mayTimeOutDespite(newer)) {
            return true;
          }
        }
      }
    }
    return spin.until() == NEVER && hasUnusualChoice();
  }

  private boolean mayTimeOutDespite(Event store) {
    return spin.until() != NEVER && spin.until() - holdUp <= Math.max(store.time(), time());
  }

  private boolean hasUnusualChoice() {
    for (Event event : events) {
      if (event.operation.kind == Operation.Kind.CHOICE && event.value != 0) {
        return true;
      }
    }
    return false;
  }

  boolean isOutdated() {
    return outdatedSince() != NEVER || (!hoisted && hasUnusualChoice());
  }

  /** Returns the time from which another lap would go differently, if there is one. */
  long outdatedSince() {
    return hoisted ? NEVER : firstMissed(false);
  }

  /** Returns when the thread must be woken: for its timeout, or for a store that came late. */
  long due() {
    return Math.min(spin.until(), firstMissed(true));
  }

  private long firstMissed(boolean onlyLate) {
    long first = NEVER;
    Rehearsal rehearsal = stores ? new Rehearsal(graph::finalValue) : null;
    for (Event event : events) {
      // A lap that stores outdates its own loads, so what counts is whether it would stray.
      boolean misses = rehearsal == null || rehearse(event, rehearsal);
      if (misses && event.operation.isLoad()) {
        History history = graph.history(event.operation);
        int oldest = stores ? history.newest() : event.position() + 1;
        for (int position = oldest; position <= history.newest(); position++) {
          Event newer = history.store(position);
          if (!onlyLate || isLate(newer, event)) {
            first = Math.min(first, Math.max(newer.time(), time()));
          }
        }
      }
    }
    return first;
  }

  /** A lap that sleeps cannot see a store until it ends, but no time makes a plain load fresh. */
  private boolean isLate(Event store, Event load) {
    boolean timeless = compiled && load.operation.mode == Mode.PLAIN;
    return (timeless ? store.time() : Math.max(store.time(), time())) - holdUp > load.time();
  }

  /** Whether these threads, taking turns lap by lap, would never do anything else. */
  static boolean areStuck(List<Lap> laps, Graph graph) {
    boolean anyStores = false;
    for (Lap lap : laps) {
      if (lap.isOutdated()) {
        return false;
      }
      anyStores |= lap.stores;
    }
    Rehearsal rehearsal = new Rehearsal(graph::finalValue);
    for (int round = 0; anyStores && round < 2; round++) { // the second finds what the first left
      laps.stream()
          .filter(lap -> !lap.hoisted)
          .forEach(lap -> lap.events.forEach(event -> rehearse(event, rehearsal)));
    }
    return !rehearsal.hasStrayed();
  }

  /** Returns whether the rehearsal has strayed by now. */
  @CanIgnoreReturnValue
  private static boolean rehearse(Event event, Rehearsal rehearsal) {
    Location location = event.operation.location;
    if (location != null && event.operation.isStore()) {
      rehearsal.store(location, event.value);
    } else if (location != null) {
      rehearsal.load(location, event.value);
    }
    return rehearsal.hasStrayed();
  }
}
