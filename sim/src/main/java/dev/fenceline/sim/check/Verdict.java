package dev.fenceline.sim.check;

import dev.fenceline.sim.model.MemoryModel;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a test did under one model.
 *
 * @param outcomes how many executions recorded each
 * @param search how far the search went, in words
 * @param bounds what it left out, besides
 * @param races each data race once, by field and lines
 */
public record Verdict(
    MemoryModel model,
    Status status,
    long executions,
    SortedMap<String, Long> outcomes,
    String search,
    List<String> bounds,
    SortedSet<String> races,
    @Nullable Failure failure) {
  /** From the least to the most pressing. */
  public enum Status {
    PASSED,
    INCOMPLETE,
    UNSUPPORTED,
    FAILED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Verdict unsupported(MemoryModel model, String what) {
    return new Verdict(
        model,
        Status.UNSUPPORTED,
        0,
        new TreeMap<>(),
        "cannot simulate " + what,
        List.of(),
        new TreeSet<>(),
        null);
  }
}
