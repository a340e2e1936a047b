package dev.fenceline.stress;

import static java.util.stream.Collectors.toSet;

import dev.fenceline.sim.CallHistory;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the operations that are not linearizable promise instead. */
final class Contracts {
  private Contracts() {}

  /**
   * A sum is made of whole adds, each at most once: all that precede it unless a drain may have
   * taken them, none that follow it, and any of the rest. A sum that follows everything, and the
   * drains, make up the total.
   */
  static boolean sumsAreHonest(CallHistory history) {
    List<CallHistory.Call> adds = named(history, "add.*");
    List<CallHistory.Call> drains = named(history, "sumThenReset");
    for (CallHistory.Call sum : named(history, "sum.*")) {
      boolean undrained = drains.stream().allMatch(drain -> drain == sum || sum.precedes(drain));
      Set<Long> possible = Set.of(0L);
      for (CallHistory.Call add : adds) {
        boolean drained =
            drains.stream()
                .anyMatch(
                    drain -> add.precedes(drain) && drain.precedes(sum) && drains.size() == 1);
        Stream<Long> with = possible.stream().map(total -> total + add.arguments().get(0));
        Stream<Long> without = undrained && add.precedes(sum) ? Stream.empty() : possible.stream();
        possible =
            drained || sum.precedes(add) ? possible : Stream.concat(with, without).collect(toSet());
      }
      if (!possible.contains(Long.valueOf(sum.result()))) {
        return false;
      }
    }
    Optional<CallHistory.Call> rest =
        named(history, "sum").stream()
            .filter(
                sum -> history.calls().stream().allMatch(call -> call == sum || call.precedes(sum)))
            .findAny();
    long accounted =
        Stream.concat(drains.stream(), rest.stream())
            .mapToLong(call -> Long.parseLong(call.result()))
            .sum();
    return rest.isEmpty()
        || accounted == adds.stream().mapToLong(add -> add.arguments().get(0)).sum();
  }

  /**
   * A walk meets, once and in order, each of 1, 2 and 3 that nothing can have taken, none that was
   * taken before it began, and the 4s that were offered before it. No element is taken twice.
   */
  static boolean walksAreWeaklyConsistent(CallHistory history) {
    List<CallHistory.Call> offers = named(history, "offer");
    for (CallHistory.Call walk : named(history, "walk")) {
      if (!walk.result().matches("1?2?3?4*")) {
        return false;
      }
      for (int element = 1; element <= 4; element++) {
        List<CallHistory.Call> takers = takersOf(element, history);
        long met = walk.result().replaceAll("[^" + element + "]", "").length();
        long surely =
            element < 4 ? 1 : offers.stream().filter(offer -> offer.precedes(walk)).count();
        long atMost =
            element < 4 ? 1 : offers.stream().filter(offer -> !walk.precedes(offer)).count();
        long certain = takers.stream().filter(taker -> !taker.name().equals("discard")).count();
        long takenBefore =
            takers.stream()
                .filter(taker -> taker.precedes(walk) && (certain == takers.size() || certain == 0))
                .count();
        long perhapsTaken = takers.stream().filter(taker -> !walk.precedes(taker)).count();
        if (met < surely - perhapsTaken
            || met > Math.max(0, atMost - takenBefore)
            || (element < 4 && certain > 1)) {
          return false;
        }
      }
    }
    return true;
  }

  private static List<CallHistory.Call> takersOf(int element, CallHistory history) {
    return named(history, "poll|discard").stream()
        .filter(
            call ->
                call.name().equals("discard")
                    ? call.arguments().contains(element)
                    : call.result().equals("" + element))
        .toList();
  }

  private static List<CallHistory.Call> named(CallHistory history, String pattern) {
    return history.calls().stream().filter(call -> call.name().matches(pattern)).toList();
  }
}
