package dev.fenceline.sim.check;

import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a test did under one model, or on one machine.
 *
 * @param outcomes how many executions recorded each
 * @param search how far the search went, in words
 * @param bounds what it left out, besides
 * @param races each data race once, by field and lines
 */
public record Verdict(
    String model,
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

  /** Whether the search was meant to cover more than it did. */
  public boolean cutShort() {
    return status != Status.PASSED && !search.endsWith(Round.SAMPLED);
  }

  /** Sums up two searches, neither of which failed. */
  public Verdict plus(Verdict other) {
    Verdict worse =
        other.status.compareTo(status) > 0 || (other.cutShort() && !cutShort()) ? other : this;
    SortedMap<String, Long> counts = new TreeMap<>(outcomes);
    other.outcomes.forEach((outcome, count) -> counts.merge(outcome, count, Long::sum));
    SortedSet<String> allRaces = new TreeSet<>(races);
    allRaces.addAll(other.races);
    List<String> allBounds =
        Stream.concat(bounds.stream(), other.bounds.stream()).distinct().toList();
    return new Verdict(
        model,
        worse.status,
        executions + other.executions,
        counts,
        worse.search,
        allBounds,
        allRaces,
        null);
  }

  static Verdict unsupported(String model, String what) {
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
