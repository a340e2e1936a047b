package dev.fenceline.sim.check;

import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import java.util.Collections;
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
 * @param method how the search went about it, in words
 * @param outcomes how many executions recorded each
 * @param shortcuts what it leaned on, besides
 * @param races each data race once, by field and lines
 */
public record Verdict(
    String model,
    String method,
    Stop stop,
    long executions,
    SortedMap<String, Long> outcomes,
    List<Shortcut> shortcuts,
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

  public Status status() {
    if (failure != null) {
      return Status.FAILED;
    }
    return switch (stop.reason()) {
      case FINISHED -> Status.PASSED;
      case UNSUPPORTED -> Status.UNSUPPORTED;
      default -> Status.INCOMPLETE;
    };
  }

  /** Returns what it left out that the program could have told of. */
  public List<Bound> bounds() {
    return shortcuts.stream().filter(Bound.class::isInstance).map(Bound.class::cast).toList();
  }

  /** Returns how far the search went, in words. */
  public String search() {
    return Stream.of(method, stop.toString())
        .filter(part -> !part.isEmpty())
        .collect(joining(", "));
  }

  /** Sums up two searches, neither of which failed. */
  public Verdict plus(Verdict other) {
    Verdict worse = other.stop.reason().compareTo(stop.reason()) > 0 ? other : this;
    SortedMap<String, Long> counts = new TreeMap<>(outcomes);
    other.outcomes.forEach((outcome, count) -> counts.merge(outcome, count, Long::sum));
    SortedSet<String> allRaces = new TreeSet<>(races);
    allRaces.addAll(other.races);
    List<Shortcut> allShortcuts =
        Stream.concat(shortcuts.stream(), other.shortcuts.stream()).distinct().toList();
    return new Verdict(
        model,
        worse.method,
        worse.stop,
        executions + other.executions,
        counts,
        allShortcuts,
        allRaces,
        null);
  }

  static Verdict unsupported(String model, String what) {
    return new Verdict(
        model,
        "",
        new Stop(Stop.Reason.UNSUPPORTED, what),
        0,
        new TreeMap<>(),
        List.of(),
        new TreeSet<>(),
        null);
  }

  public static Status mostPressing(List<Verdict> verdicts) {
    return Collections.max(verdicts.stream().map(Verdict::status).toList());
  }
}
