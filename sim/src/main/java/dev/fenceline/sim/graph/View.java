package dev.fenceline.sim.graph;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Request;
import org.jspecify.annotations.Nullable;

/**
 * Happens-before, as one thread knows it at one point. This is RC11's relation, with two changes
 * for Java: fences synchronise through plain accesses too, and there are two half fences.
 *
 * @param seen what happens-before the thread's next access
 * @param seenByLoads that, and what {@code loadLoad} has ordered ahead of loads alone
 * @param offered what the stores read so far released, which the next acquire fence takes
 * @param fenced what fences have released, which every later store carries
 * @param lastLocation where the thread's last event was, if it was an access
 * @param seenElsewhere {@code seen}, as it was before the run of accesses to that location
 * @param time the latest that its own clock showed, or that of any store that it has read
 */
public record View(
    Clock seen,
    Clock seenByLoads,
    Clock offered,
    Clock fenced,
    @Nullable Location lastLocation,
    Clock seenElsewhere,
    long time) {
  public static final View EMPTY =
      new View(Clock.ZERO, Clock.ZERO, Clock.ZERO, Clock.ZERO, null, Clock.ZERO, 0);

  /** Returns what other threads did that is ordered ahead of this thread's next operation. */
  public Clock seenBy(Operation next) {
    return next.isLoad() ? seenByLoads : seen;
  }

  /** Returns what happens-before the thread's last event that was not at {@code location}. */
  public Clock seenAwayFrom(@Nullable Location location) {
    return location == lastLocation ? seenElsewhere : seen;
  }

  /** Returns this view, with an event that may have been added under another. */
  @SuppressWarnings("ReferenceEquality") // only a short cut
  public View after(Event event) {
    if (event.before == this) {
      return event.after;
    }
    return after(event.operation, event.value, event.source);
  }

  /** Returns the time at which the thread makes this request. */
  public long timeOf(Request next) {
    return Math.max(time, next.site().time());
  }

  public long timeOf(Operation next) {
    return Math.max(time, next.time);
  }

  View after(Operation operation, long value, @Nullable Event source) {
    long then = timeOf(operation);
    if (operation.kind == Operation.Kind.FENCE
        && operation.request instanceof Request.Barrier barrier) {
      return afterFence(operation, barrier.fence(), then);
    } else if (operation.kind == Operation.Kind.CLOCK) {
      return new View(
          seen, seenByLoads, offered, fenced, lastLocation, seenElsewhere, Math.max(then, value));
    }
    Clock read = source == null ? Clock.ZERO : source.released;
    Clock acquired = operation.acquires() ? read : Clock.ZERO;
    return new View(
        seen.join(acquired),
        seenByLoads.join(acquired),
        offered.join(read),
        fenced,
        operation.location,
        seenAwayFrom(operation.location),
        source == null ? then : Math.max(then, source.time()));
  }

  private View afterFence(Operation operation, Fence fence, long then) {
    Clock forLoads = fence.implies(Fence.LOAD_LOAD) ? offered.withLoadsTo(operation) : seenByLoads;
    Clock forAll = fence.implies(Fence.ACQUIRE) ? forLoads : seen;
    Clock released = fenced;
    if (fence.implies(Fence.RELEASE)) {
      released = forAll.withAllTo(operation);
    } else if (fence == Fence.STORE_STORE) {
      released = fenced.join(seen.storesOnly().withStoresTo(operation));
    }
    return new View(forAll, forLoads, offered, released, null, forAll, then);
  }

  Clock releasedBy(Operation store) {
    return store.releases() ? seen.withAllTo(store) : fenced;
  }
}
