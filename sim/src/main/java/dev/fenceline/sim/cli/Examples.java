package dev.fenceline.sim.cli;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.litmus.parse.SourceText;
import dev.fenceline.sim.report.TextTable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** The litmus tests that ship in the jar. */
final class Examples {
  /** In the order in which they are best read. */
  static final List<String> NAMES =
      List.of(
          "store-buffering",
          "store-buffering-mfence",
          "store-forwarding",
          "message-passing",
          "message-passing-barriers",
          "load-buffering",
          "thin-air",
          "coherence",
          "plain-loads-disagree",
          "iriw",
          "iriw-volatile",
          "volatile-recipe",
          "failed-cas",
          "lost-update");

  private Examples() {}

  static InputStream open(String name) {
    return requireNonNull(Examples.class.getResourceAsStream("examples/" + name + ".litmus"));
  }

  /** Returns a table of the examples, each with the quoted line below its heading. */
  static String list() throws IOException {
    TextTable table = new TextTable(List.of("example", "what it shows"));
    for (String name : NAMES) {
      try (InputStream in = open(name)) {
        String title = SourceText.read(in).lines().toList().get(1);
        table.add(List.of(name, title.replace("\"", "")));
      }
    }
    return table.toString();
  }
}
