package dev.fenceline.sim.machine;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Location;
import org.jspecify.annotations.Nullable;

/** Something that acts at times of its own: a core, its store buffer, or its invalidate queue. */
abstract class Agent implements Comparable<Agent> {
  final Machine machine;

  double due;
  long ticket;
  boolean scheduled;

  /** Whether it has asked the bus for a line, and is waking up to be served. */
  private boolean granted;

  Agent(Machine machine) {
    this.machine = machine;
  }

  abstract void act();

  /** Asks to act after so many cycles, unless it is due already. */
  final void wakeIn(double cycles) {
    if (!scheduled) {
      machine.schedule(this, machine.now() + cycles);
    }
  }

  /**
   * Returns a line of the core's cache, or null after asking for it; the agent then acts again when
   * it is served. Whatever {@link Machine#takeTravelTime} says must be waited out after the access.
   */
  final Cache.@Nullable Line obtain(Core core, Location location, boolean exclusive) {
    long number = machine.lineOf(location);
    Cache.Line line = core.cache.find(number);
    if (line == null || (exclusive && !line.isWritable())) {
      if (!granted) {
        granted = true;
        machine.schedule(this, machine.bus.reserve(number, machine.now()));
        return null;
      }
      machine.travelTime = machine.bus.serve(core, number, exclusive);
      line = requireNonNull(core.cache.find(number));
    }
    granted = false;
    core.cache.touch(line);
    return line;
  }

  @Override
  public final int compareTo(Agent other) {
    return due != other.due ? Double.compare(due, other.due) : Long.compare(ticket, other.ticket);
  }
}
