package dev.fenceline.sim.explore;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Rehearsal;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The last lap of a thread that spins. The thread stands still until a store revisits one of the
 * lap's loads. If none does, and another lap would change nothing, it is stuck. Otherwise the lap
 * is <i>outdated</i>: the thread would move on in a later one, which is an execution that the
 * search finds without this one.
 *
 * <p>An access that comes more than the longest hold-up after the lap is too late to be ordered
 * before it. For such an access the thread is woken, and goes round again.
 */
final class Lap {
  private static final long NEVER = Request.Spin.FOREVER;

  final Cursor cursor;
  final Request.Spin spin;
  final List<Event> events;
  final boolean stores;

  /**
   * Whether it makes only plain accesses and looks for a wake-up, so that a compiler may keep what
   * it first read.
   */
  final boolean hoisted;

  private final Spinners all;
  private final Graph graph;

  Lap(Cursor cursor, Request.Spin spin, Spinners all) {
    this.cursor = cursor;
    this.spin = spin;
    List<Event> since = cursor.eventsSince(spin.since());
    boolean hadPredecessor =
        !since.isEmpty()
            && since.get(0).operation.request instanceof Request.Await await
            && await.isForPredecessor();
    this.events = hadPredecessor ? since.subList(1, since.size()) : since;
    this.all = all;
    this.graph = all.graph;
    boolean anyStore = false;
    boolean allPlain = true;
    boolean anyPlain = false;
    boolean anyWakeUp = false;
    for (Event event : events) {
      Operation operation = event.operation;
      anyStore |= operation.isStore();
      allPlain &=
          operation.location == null
              ? operation.kind == Operation.Kind.CLOCK
              : operation.mode == Mode.PLAIN || looksForAWakeUp(event);
      anyPlain |= operation.location != null && operation.mode == Mode.PLAIN;
      anyWakeUp |= looksForAWakeUp(event);
    }
    this.stores = anyStore;
    this.hoisted = all.compiled && allPlain && (anyPlain || !anyWakeUp);
    if (all.compiled && !hoisted && missesOnlyPlainStores()) {
      all.program.countedOnSeeingAPlainStore();
    }
  }

  private static boolean looksForAWakeUp(Event event) {
    Location location = event.operation.location;
    return location != null && location.isWakeUp() && !event.operation.isStore();
  }

  private boolean missesOnlyPlainStores() {
    boolean any = false;
    for (Event load : events) {
      if (load.operation.isLoad()
          && newestAt(load).operation.thread != thread()
          && newestAt(load) != load.store()) {
        if (load.operation.mode != Mode.PLAIN && newestAt(load).operation.mode != Mode.PLAIN) {
          return false;
        }
        any = true;
      }
    }
    return any;
  }

  int thread() {
    return requireNonNull(cursor.advance().operation).thread;
  }

  /** Returns the store without which it could not go on yet, if there is such a one. */
  @Nullable Operation soleWaker() {
    Event waker = null;
    for (Event load : events) {
      if (load.operation.isLoad() && newestAt(load) != load.store()) {
        if (waker != null) {
          return null;
        }
        waker = graph.history(load.operation).store(load.position() + 1);
      }
    }
    return waker == null || stores || mayTimeOutDespite(waker) ? null : waker.operation;
  }

  long time() {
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
    return spin.until() != NEVER && spin.until() - all.holdUp <= noticed(store);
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

  /** Returns when a lap that is outdated can go round again. */
  long movableAt() {
    long since = outdatedSince();
    return since == NEVER ? time() : Math.max(since, time());
  }

  /** Returns the time from which another lap would make a difference, if there is one. */
  long outdatedSince() {
    if (hoisted) {
      return firstMissed(false, Lap::looksForAWakeUp);
    }
    // A lap that stores outdates its own loads, so what counts is what it would find and leave.
    return stores ? Math.min(strayingSince(), overwrittenSince()) : firstMissed(false, any -> true);
  }

  /** Returns when the thread must be woken: for its timeout, or for an access that came late. */
  long due() {
    return Math.min(spin.until(), firstMissed(true, any -> true));
  }

  private long firstMissed(boolean onlyLate, Predicate<Event> counts) {
    long first = NEVER;
    for (Event own : events) {
      if (own.operation.location == null || !counts.test(own)) {
        continue;
      }
      History history = graph.history(own.operation);
      for (int position = own.position(); position <= history.newest(); position++) {
        Event store = history.store(position);
        if (position > own.position() && (!onlyLate || wakesFor(store, own))) {
          // A load that read a store from after it was ready has been held up already.
          boolean isHeldUp = own.time() > own.readyTime() && !isLate(store, own);
          first = Math.min(first, isHeldUp ? own.readyTime() : noticed(store));
        }
        for (Event load = store.firstReader();
            load != null && own.operation.isStore();
            load = load.nextReader()) {
          first = wakesFor(load, own) ? Math.min(first, noticed(load)) : first;
        }
      }
    }
    return first;
  }

  /** Two spinners that store would otherwise keep each other awake. */
  private boolean wakesFor(Event access, Event own) {
    return access.operation.thread != own.operation.thread
        && isLate(access, own)
        && !(stores && all.isInALap(access));
  }

  private long strayingSince() {
    Rehearsal rehearsal = new Rehearsal(graph::finalValue);
    for (Event event : events) {
      rehearse(event, rehearsal);
      if (rehearsal.hasStrayed()) {
        return noticed(newestAt(event));
      }
    }
    return NEVER;
  }

  private long overwrittenSince() {
    Map<History, Event> left = new HashMap<>();
    events.stream()
        .filter(event -> event.operation.isStore())
        .forEach(store -> left.put(graph.history(store.operation), store));
    return left.values().stream()
        .filter(own -> newestAt(own).value != own.value && !all.isInALap(newestAt(own)))
        .mapToLong(own -> noticed(newestAt(own)))
        .min()
        .orElse(NEVER);
  }

  private Event newestAt(Event access) {
    History history = graph.history(access.operation);
    return history.store(history.newest());
  }

  /** A lap that sleeps notices nothing until it ends. */
  private long noticed(Event access) {
    return Math.max(access.time(), time());
  }

  /** No length of sleep makes a plain load fresh. */
  private boolean isLate(Event access, Event own) {
    boolean timeless = all.compiled && own.operation.mode == Mode.PLAIN;
    return (timeless ? access.time() : noticed(access)) - all.holdUp > own.readyTime();
  }

  /** Whether this lap stores the value that a load read, and on its way another there too. */
  boolean passesThroughOtherValueThan(Event load) {
    List<Long> values =
        events.stream()
            .filter(
                event ->
                    event.operation.isStore()
                        && event.operation.location == load.operation.location)
            .map(event -> event.value)
            .toList();
    return values.contains(load.value) && values.stream().anyMatch(value -> value != load.value);
  }

  static void rehearse(Event event, Rehearsal rehearsal) {
    Location location = event.operation.location;
    if (location != null && event.operation.isStore()) {
      rehearsal.store(location, event.value);
    } else if (location != null) {
      rehearsal.load(location, event.value);
    }
  }
}
