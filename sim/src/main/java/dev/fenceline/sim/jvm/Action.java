package dev.fenceline.sim.jvm;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import java.util.function.Function;

/**
 * What an interpreted thread has stopped to ask for. It becomes a request once it has an index.
 *
 * @param operands the loads that its address and data were computed from
 * @param then takes the answer
 */
record Action(Function<Site, Request> request, IndexSet operands, Memory.Receiver then) {}
