package dev.fenceline.sim.report;

import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.run.Answer;
import java.util.Map;

/** Receives the answers for each file as they come, and prints them in one of three forms. */
public interface LitmusReport {
  /** Whether answers should come with witnesses. */
  default boolean explains() {
    return false;
  }

  void add(String file, LitmusTest test, Map<String, Answer> answers);

  /** Prints what had to wait for the last file. */
  default void finish() {}
}
