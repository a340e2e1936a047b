package dev.fenceline.sim.jvm.loops;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.jvm.memory.SlotLocation;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a thread asked and was told in one lap of a loop. */
record Circuit(List<Exchange> exchanges) {
  /** What a lap does to shared memory, from the least to the most. */
  enum Effect {
    /** It only loads. */
    NONE,
    /** It finds each location as it leaves it, as when it takes a lock and gives it back. */
    PASSING,
    /** It stores without looking, or reads what another thread has put in place of its store. */
    SIGNALS,
    /** It uses up something that it found, so only another thread's work can make it repeat. */
    CONSUMES
  }

  static Circuit of(List<Exchange> all, int from, int to) {
    return new Circuit(List.copyOf(all.subList(from, to)));
  }

  Effect effect() {
    Map<Location, Long> found = new HashMap<>();
    Map<Location, Long> left = new HashMap<>();
    boolean signals = false;
    for (Exchange exchange : exchanges) {
      if (exchange.request() instanceof Request.Access access) {
        Location location = access.location();
        if (access instanceof Request.Store) {
          signals |= !found.containsKey(location);
        } else if (left.containsKey(location)) {
          signals |= left.get(location) != exchange.answer();
        } else {
          found.putIfAbsent(location, exchange.answer());
        }
        exchange.stored().ifPresent(value -> left.put(location, value));
      }
    }
    if (found.entrySet().stream()
        .anyMatch(
            read -> !read.getValue().equals(left.getOrDefault(read.getKey(), read.getValue())))) {
      return Effect.CONSUMES;
    }
    return signals ? Effect.SIGNALS : left.isEmpty() ? Effect.NONE : Effect.PASSING;
  }

  /** Returns that nobody counts laps at each location that it stores to. */
  List<Assumption> uncounted() {
    return exchanges.stream()
        .filter(Exchange::stores)
        .map(exchange -> ((Request.Access) exchange.request()).location())
        .filter(SlotLocation.class::isInstance)
        .map(location -> ((SlotLocation) location).assuming(Speculation.UNCOUNTED_LAPS))
        .toList();
  }

  /**
   * Returns where each access went and what it read, which with a thread's posture fixes the rest.
   */
  List<Object> outline() {
    return exchanges.stream()
        .flatMap(
            exchange ->
                Stream.<Object>of(
                    exchange.request() instanceof Request.Access access
                        ? access.location()
                        : exchange.request().getClass(),
                    exchange.answer()))
        .toList();
  }

  long slept() {
    return exchanges.stream().mapToLong(Exchange::slept).sum();
  }
}
