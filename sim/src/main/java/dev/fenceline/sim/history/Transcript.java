package dev.fenceline.sim.history;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What a scenario's operations returned, and in what order they ran.
 *
 * @param results by operation, as text
 * @param preceding by operation, the set of those that were over before it began
 */
public record Transcript(Scenario scenario, List<String> results, List<Long> preceding) {
  public List<Invocation> operations() {
    return scenario.operations();
  }

  public boolean precedes(int earlier, int later) {
    return (preceding.get(later) >>> earlier & 1) != 0;
  }

  /** Returns a line for each operation. */
  List<String> lines() {
    long[] programOrder = scenario.programOrder();
    return IntStream.range(0, results.size())
        .mapToObj(
            operation -> {
              String after =
                  IntStream.range(0, results.size())
                      .filter(
                          other ->
                              precedes(other, operation)
                                  && (programOrder[operation] >>> other & 1) == 0)
                      .mapToObj(other -> nameOf(other).replace(":", "'s"))
                      .collect(joining(" and "));
              return "    "
                  + nameOf(operation)
                  + " gives "
                  + results.get(operation)
                  + (after.isEmpty() ? "" : ", after " + after);
            })
        .toList();
  }

  private String nameOf(int operation) {
    return scenario.nameOf(scenario.partOf(operation)) + ": " + operations().get(operation);
  }
}
