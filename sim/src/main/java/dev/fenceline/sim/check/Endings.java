package dev.fenceline.sim.check;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.jvm.Ending;
import dev.fenceline.sim.jvm.JvmProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** How all the threads of one execution ended. */
final class Endings {
  final List<Ending> all;

  /** All that the threads recorded, in their order. */
  @Nullable String outcome;

  /** The first thread that threw, or -1. */
  int thrower = -1;

  Ending.@Nullable Frozen frozen;

  /** By thread, daemons aside. */
  final SortedMap<Integer, Ending.Stall> stalls = new TreeMap<>();

  Endings(
      JvmProgram program, IntFunction<Request> lastRequests, ToLongFunction<Location> finalValues) {
    all = new ArrayList<>(program.threads());
    for (int thread = 0; thread < program.threads(); thread++) {
      Ending ending = program.endingOf(thread, lastRequests.apply(thread), finalValues);
      all.add(ending);
      if (ending instanceof Ending.Frozen stopped) {
        frozen = stopped;
      } else if (ending instanceof Ending.Failure && thrower < 0) {
        thrower = thread;
      } else if (ending instanceof Ending.Stall stall && !stall.daemon()) {
        stalls.put(thread, stall);
      } else if (ending instanceof Ending.Return done) {
        for (String part : done.outcomes()) {
          outcome = outcome == null ? part : outcome + "; " + part;
        }
      }
    }
  }

  List<String> describeThrow(List<String> names) {
    return Descriptions.of((Ending.Failure) all.get(thrower), names.get(thrower));
  }
}
