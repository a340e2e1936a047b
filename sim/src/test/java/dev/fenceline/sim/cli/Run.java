package dev.fenceline.sim.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** A command line, run in this JVM. */
public record Run(int status, String out, String err) {
  public static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Run(status, out.toString(), err.toString());
  }

  /** Returns the cells of each row of tab-separated output, below the header. */
  public List<List<String>> rows() {
    return out.lines().skip(1).map(line -> List.of(line.split("\t", -1))).toList();
  }
}
