package dev.fenceline.sim.report;

import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.explain.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Shows a witness with one column for each thread. */
public final class WitnessTable {
  private WitnessTable() {}

  public static String render(Witness witness, IntFunction<String> threadName) {
    List<Integer> threads =
        witness.lines().stream().map(Witness.Line::thread).distinct().sorted().toList();
    List<String> header = new ArrayList<>(List.of("#"));
    threads.forEach(thread -> header.add(threadName.apply(thread)));
    header.add("at");
    TextTable table = new TextTable(header);
    int number = 0;
    for (Witness.Line line : witness.lines()) {
      List<String> row = new ArrayList<>(List.of(Integer.toString(++number)));
      threads.forEach(thread -> row.add(thread == line.thread() ? line.action() : ""));
      row.add(line.origin());
      table.add(row);
    }
    List<String> findings =
        witness.findings().isEmpty()
            ? List.of("Nothing is reordered: the threads take turns, so no barrier would help.")
            : witness.findings();
    String omitted =
        witness.omitted() == 0 ? "" : Text.count(witness.omitted(), "other step") + " left out.\n";
    return table
        + omitted
        + "\n"
        + findings.stream().map(Text::inert).collect(joining("\n", "", "\n"));
  }
}
