package dev.fenceline.sim;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.check.Failure;
import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.report.CheckText;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** What a test did under each model. {@link #toString} gives the table and any failure's trace. */
public final class Report {
  private final List<Verdict> verdicts;
  private final String text;

  Report(String test, List<Verdict> verdicts, String howToReplay) {
    this.verdicts = verdicts;
    this.text = CheckText.render(test, verdicts, outcome -> "", howToReplay);
  }

  /** Returns the most pressing status under any model. */
  public Status status() {
    return Status.valueOf(Verdict.mostPressing(verdicts).name());
  }

  /** Returns the status under one of the models that were checked. */
  public Status status(Model model) {
    return statusOf(under(model));
  }

  /** Returns how many executions were looked at. */
  public long executions(Model model) {
    return under(model).executions();
  }

  /** Returns what executions recorded with {@link Simulator#outcome}, sorted. */
  public Set<String> outcomes(Model model) {
    return Collections.unmodifiableSet(under(model).outcomes().keySet());
  }

  /** Returns a line for each data race, with its field and source lines. */
  public List<String> races() {
    return verdicts.stream().flatMap(verdict -> verdict.races().stream()).distinct().toList();
  }

  /** Returns the token for {@link Simulator#replay} of the failure that this report shows. */
  public Optional<String> replayToken() {
    return verdicts.stream()
        .map(Verdict::failure)
        .filter(Objects::nonNull)
        .map(Failure::token)
        .findFirst();
  }

  /**
   * Throws an {@link AssertionError} with this report, unless the test passed under every model.
   */
  @CanIgnoreReturnValue
  public Report assertPassed() {
    if (status() != Status.PASSED) {
      throw new AssertionError(status().name().toLowerCase(Locale.ROOT) + ": " + text);
    }
    return this;
  }

  /** Throws an {@link AssertionError} unless some execution, under some model, had this outcome. */
  @CanIgnoreReturnValue
  public Report assertReaches(String outcome) {
    if (verdicts.stream().noneMatch(verdict -> verdict.outcomes().containsKey(outcome))) {
      throw new AssertionError("no execution has the outcome '" + outcome + "': " + text);
    }
    return this;
  }

  List<Verdict> verdicts() {
    return verdicts;
  }

  private Verdict under(Model model) {
    return verdicts.stream()
        .filter(verdict -> verdict.model().equalsIgnoreCase(model.name()))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("the test was not checked under " + model));
  }

  private static Status statusOf(Verdict verdict) {
    return Status.valueOf(verdict.status().name());
  }

  @Override
  public String toString() {
    return text;
  }
}
