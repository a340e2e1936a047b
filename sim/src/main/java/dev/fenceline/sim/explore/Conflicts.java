package dev.fenceline.sim.explore;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.graph.Clock;
import dev.fenceline.sim.graph.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The order in which a schedule has put accesses that do not commute. Two of them <i>race</i> if
 * nothing but their own conflict orders them.
 */
final class Conflicts {
  private final List<Access> accesses = new ArrayList<>();
  private @Nullable Access[] lastByLocation = {};
  private @Nullable Access[] lastByThread = {};

  /** What a step does with a location. */
  enum Use {
    /** It looks, only to go to sleep or to wake. */
    WAIT,
    LOAD,
    STORE
  }

  /**
   * One step's use of one location.
   *
   * @param order all that the schedule has ahead of it, by conflicts and program order
   * @param forced the part of that which would still be ahead if nobody had waited
   * @param flow the part of that from which values have come
   * @param store the last store to its location before it
   * @param parts the footprints that it is in
   */
  private record Access(
      Operation operation,
      Location location,
      Use use,
      Clock order,
      Clock forced,
      Clock flow,
      List<Footprint> parts,
      @Nullable Access previousHere,
      @Nullable Access previousOwn,
      @Nullable Access store) {}

  int size() {
    return accesses.size();
  }

  void truncate(int size) {
    while (accesses.size() > size) {
      Access gone = accesses.remove(accesses.size() - 1);
      lastByLocation[gone.location.id()] = gone.previousHere;
      lastByThread[gone.operation.thread] = gone.previousOwn;
    }
  }

  /** Whether the schedule has an operation ahead of a thread's next, whoever runs meanwhile. */
  boolean isAheadOf(int thread, Operation operation) {
    Access last = at(lastByThread, thread);
    return last != null && last.forced.covers(operation);
  }

  /** Whether a chain of loads and stores leads from an operation to a thread's next. */
  boolean flowsTo(int thread, Operation operation) {
    Access last = at(lastByThread, thread);
    return last != null && last.flow.covers(operation);
  }

  /**
   * Adds an access, and marks the footprints of those that it races with.
   *
   * @param enabler a store for which the thread has had to wait, and so does not race with
   */
  void add(
      Operation operation,
      Location location,
      Use use,
      @Nullable Operation enabler,
      List<Footprint> parts) {
    Access own = at(lastByThread, operation.thread);
    Access last = at(lastByLocation, location.id());
    Access store = last == null || last.use == Use.STORE ? last : last.store;
    Clock order = own == null ? Clock.ZERO : own.order;
    Clock forced = own == null ? Clock.ZERO : own.forced;
    Clock flow = own == null ? Clock.ZERO : own.flow;
    for (Access each = store; enabler != null && each != null; each = each.store) {
      order = each.operation == enabler ? including(order, each, each.order) : order;
    }
    for (Access load = last;
        use == Use.STORE && load != null && load.use != Use.STORE;
        load = load.previousHere) {
      order = after(load, order, operation);
      forced = load.use == Use.WAIT ? forced : including(forced, load, load.forced);
    }
    if (store != null) {
      order = after(store, order, operation);
      forced = use == Use.WAIT ? forced : including(forced, store, store.forced);
      flow = use == Use.LOAD ? including(flow, store, store.flow) : flow;
    }
    Access access =
        new Access(operation, location, use, order, forced, flow, parts, last, own, store);
    accesses.add(access);
    lastByLocation = with(lastByLocation, location.id(), access);
    lastByThread = with(lastByThread, operation.thread, access);
  }

  private static Clock after(Access earlier, Clock order, Operation later) {
    if (earlier.operation.thread == later.thread || order.covers(earlier.operation)) {
      return order;
    }
    for (Footprint part : earlier.parts) {
      part.isRaced = true;
    }
    return including(order, earlier, earlier.order);
  }

  private static Clock including(Clock clock, Access access, Clock itsPast) {
    return clock.covers(access.operation) ? clock : clock.join(itsPast).withAllTo(access.operation);
  }

  private static @Nullable Access at(@Nullable Access[] table, int index) {
    return index < table.length ? table[index] : null;
  }

  private static @Nullable Access[] with(@Nullable Access[] table, int index, Access access) {
    @Nullable Access[] roomy = index < table.length ? table : Arrays.copyOf(table, 2 * index + 1);
    roomy[index] = access;
    return roomy;
  }
}
