package dev.fenceline.sim.check;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.jvm.JvmProgram;
import dev.fenceline.sim.jvm.threads.Ending;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** How all the threads of one execution ended, or where they stood when it was cut off. */
final class Endings {
  final List<Ending> all;

  /** All that the threads recorded, in their order. */
  final List<String> outcomes = new ArrayList<>();

  /** The first thread that threw, or -1. */
  int thrower = -1;

  Ending.@Nullable Aborted aborted;

  /** By thread. */
  final SortedMap<Integer, Ending.Frozen> frozen = new TreeMap<>();

  /** By thread, daemons aside. */
  final SortedMap<Integer, Ending.Stall> stalls = new TreeMap<>();

  private final IntFunction<Request> lastRequests;

  Endings(JvmProgram program, IntFunction<Request> lastRequests) {
    this.lastRequests = lastRequests;
    all = new ArrayList<>(program.threads());
    for (int thread = 0; thread < program.threads(); thread++) {
      Ending ending = JvmProgram.endingAt(lastRequests.apply(thread));
      all.add(ending);
      if (ending instanceof Ending.Frozen stopped) {
        frozen.put(thread, stopped);
      } else if (ending instanceof Ending.Failure && thrower < 0) {
        thrower = thread;
      } else if (ending instanceof Ending.Aborted assumption) {
        aborted = assumption;
      } else if (ending instanceof Ending.Stall stall && !stall.daemon()) {
        stalls.put(thread, stall);
      } else if (ending instanceof Ending.Return done) {
        outcomes.addAll(done.outcomes());
      }
    }
  }

  /**
   * Starts the search again if a thread was given up on too soon. Others may have waited for it.
   */
  void reconsider(JvmProgram program) {
    for (Ending ending : all) {
      if (ending instanceof Ending.Stall stall) {
        program.reconsider(stall);
      }
    }
  }

  /** Daemons may be left waiting, but not for each other's locks. */
  void countDeadlockedDaemons(Graph graph) {
    Set<Integer> daemons = new HashSet<>();
    for (int thread = 0; thread < all.size(); thread++) {
      if (all.get(thread) instanceof Ending.Stall stall && stall.daemon()) {
        daemons.add(thread);
      }
    }
    if (daemons.size() > 1) {
      Blockers.inACycle(daemons, lastRequests, graph)
          .forEach(thread -> stalls.put(thread, (Ending.Stall) all.get(thread)));
    }
  }

  /** Returns why it is not known whether the threads that stalled would ever end, if it is not. */
  Optional<Stop> longLoop() {
    return stalls.values().stream()
        .filter(stall -> stall.kind() == Ending.Stall.Kind.COMPUTING)
        .findFirst()
        .map(stall -> new Stop(Stop.Reason.LONG_LOOP, stall.toString()));
  }

  /** Returns null if there is none to record. */
  @Nullable String outcomeFor(Subject subject) {
    if (!stalls.isEmpty()) {
      return stalls.containsKey(0) ? null : subject.outcomeOfStall();
    }
    return outcomes.isEmpty() ? null : subject.outcomeOf(outcomes);
  }

  Request last(int thread) {
    return lastRequests.apply(thread);
  }

  List<String> describeThrow(List<String> names) {
    return Descriptions.of((Ending.Failure) all.get(thrower), names.get(thrower));
  }
}
