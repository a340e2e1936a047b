package dev.fenceline.sim;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Keeps what a test provokes on purpose out of the build's output. */
public final class Quietly {
  private Quietly() {}

  public static <T> T get(Supplier<T> noisy) {
    PrintStream out = System.out;
    Logger junit = Logger.getLogger("org.junit.platform");
    Level level = junit.getLevel();
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    junit.setLevel(Level.SEVERE);
    try {
      return noisy.get();
    } finally {
      System.setOut(out);
      junit.setLevel(level);
    }
  }
}
