package dev.fenceline.sim.explore;

import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows one thread through the graph, to the first of its operations that is not there yet. */
final class Cursor {
  private final Behaviour behaviour;
  private final Graph graph;

  // Entry i holds the state before the thread's i-th event. Those below depth have their event.
  private Step[] steps = new Step[16];
  private View[] views = new View[16];
  private Event[] events = new Event[16];
  private int depth;

  Cursor(Behaviour behaviour, Graph graph) {
    this.behaviour = behaviour;
    this.graph = graph;
    steps[0] = behaviour.first;
    views[0] = View.EMPTY;
  }

  /** Backs up to the first event that the graph has lost. */
  void rewind() {
    int intact = 0;
    while (intact < depth && graph.contains(events[intact])) {
      intact++;
    }
    depth = intact;
  }

  /** Passes the events that the graph has, and returns the step at which the thread then stands. */
  Step advance() {
    for (Event event = eventAt(steps[depth]); event != null; event = eventAt(steps[depth])) {
      if (depth + 1 == steps.length) {
        steps = Arrays.copyOf(steps, 2 * steps.length);
        views = Arrays.copyOf(views, steps.length);
        events = Arrays.copyOf(events, steps.length);
      }
      events[depth] = event;
      views[depth + 1] = views[depth].after(event);
      steps[depth + 1] = behaviour.after(steps[depth], event.value);
      depth++;
    }
    return steps[depth];
  }

  private @Nullable Event eventAt(Step step) {
    Operation wanted = step.operation;
    Event event = wanted == null ? null : graph.at(wanted.thread, wanted.index);
    if (wanted == null || event == null) {
      return null;
    }
    if (event.operation.location != wanted.location) {
      throw new IllegalStateException(
          "the request at " + wanted.request.site().origin() + " has an undeclared dependency");
    }
    if (event.operation.kind == wanted.kind) {
      return event;
    }
    return wanted.isLoad() ? event.load() : null; // the other half of an update
  }

  View view() {
    return views[depth];
  }

  int depth() {
    return depth;
  }

  /** Returns the events that it has passed, from an index on. */
  List<Event> eventsSince(int index) {
    int first = depth;
    while (first > 0 && events[first - 1].operation.index >= index) {
      first--;
    }
    return Arrays.asList(events).subList(first, depth);
  }
}
