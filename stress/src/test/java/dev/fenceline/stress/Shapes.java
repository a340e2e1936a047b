package dev.fenceline.stress;

import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.Scenarios;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Scenarios for threads that each have a role: the operations that it may call. */
final class Shapes {
  private Shapes() {}

  /** Adds up to {@code most} of those with so many operations a thread, from each start. */
  static void add(
      Scenarios scenarios, List<String> starts, List<String> roles, int operationsEach, int most) {
    Random random = new Random(1);
    double possible = 1;
    for (String role : roles) {
      possible *= Math.pow(role.split(" ", -1).length, operationsEach);
    }
    for (String start : starts) {
      scenarios.before(start);
      Set<List<String>> shapes = new LinkedHashSet<>();
      while (shapes.size() < Math.min(most, possible)) {
        shapes.add(roles.stream().map(role -> draw(role, operationsEach, random)).toList());
      }
      shapes.forEach(shape -> scenarios.given(shape.toArray(String[]::new)));
    }
  }

  private static String draw(String role, int count, Random random) {
    String[] operations = role.split(" ", -1);
    return random
        .ints(count, 0, operations.length)
        .mapToObj(i -> operations[i])
        .collect(joining(" "));
  }
}
