package dev.fenceline.stress;

import dev.fenceline.sim.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** The simulator's command line, run in this JVM. */
record Sim(int status, String out, String err) {
  static final String CLASS_PATH = System.getProperty("java.class.path");

  static Sim run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    return new Sim(
        Main.run(new PrintWriter(out), new PrintWriter(err), words),
        out.toString(),
        err.toString());
  }

  List<List<String>> rows() {
    return out.lines().skip(1).map(line -> List.of(line.split("\t", -1))).toList();
  }
}
