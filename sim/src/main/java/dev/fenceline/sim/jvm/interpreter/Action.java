package dev.fenceline.sim.jvm.interpreter;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import java.util.function.Function;

/**
 * What an interpreted thread has stopped to ask for. It becomes a request once it has a site.
 *
 * @param address the loads that its address was computed from
 * @param operands those, and the loads that its data were
 * @param then takes the answer
 */
public record Action(
    Function<Site, Request> request, IndexSet address, IndexSet operands, Receiver then) {
  /** For a request that has neither address nor data. */
  public Action(Function<Site, Request> request, Receiver then) {
    this(request, IndexSet.EMPTY, IndexSet.EMPTY, then);
  }
}
