package dev.fenceline.bench.report;

import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;

/** Decides which comparison runs next. What has finished stays readable if a later one fails. */
public final class Race {
  /** A ratio is known well enough once its error is this much of it. */
  static final double TOLERANCE = 0.1;

  private final List<Series> all;
  private final Effort effort;
  private final PrintStream progress;

  public Race(List<Comparison> comparisons, Effort effort, PrintStream progress) {
    this.all = comparisons.stream().map(Series::new).toList();
    this.effort = effort;
    this.progress = progress;
  }

  /** Gives every comparison the effort's forks, in rounds, so that a slow minute is shared. */
  public void run() throws RunnerException {
    Instant start = Instant.now();
    int heats = effort.forks() * all.size();
    for (int done = 1; done <= heats; done++) {
      Series series = all.get((done - 1) % all.size());
      series.runHeat(effort);
      Duration spent = Duration.between(start, Instant.now());
      tell(done + "/" + heats, series, spent.multipliedBy(heats - done).dividedBy(done));
    }
  }

  /** Adds heats until every error is within the tolerance, or until the deadline. */
  void refine(Instant deadline) throws RunnerException {
    for (Optional<Series> next = neediest();
        next.isPresent() && Instant.now().isBefore(deadline);
        next = neediest()) {
      next.get().runHeat(effort);
      tell("refining", next.get(), Duration.between(Instant.now(), deadline));
    }
  }

  /** Where one more heat takes the most off the error, so that no hopeless row takes them all. */
  private Optional<Series> neediest() {
    return all.stream()
        .filter(series -> series.relativeError() > TOLERANCE)
        .max(
            Comparator.comparingDouble(
                series -> Math.min(1, series.relativeError()) / series.heats()));
  }

  private void tell(String stage, Series series, Duration left) {
    String time =
        left.toMinutes() < 2 ? Math.max(0, left.toSeconds()) + " s" : left.toMinutes() + " min";
    for (Row row : series.rows()) {
      progress.printf(
          "[%s] %s: %s, %s; about %s left%n",
          stage, row.name(), row.ratio().format(2), row.result(), time);
    }
  }

  public List<Row> rows() {
    return all.stream().flatMap(series -> series.rows().stream()).toList();
  }

  /** Returns everything that JMH has measured so far. */
  List<RunResult> runs() {
    return all.stream().flatMap(series -> series.runs().stream()).toList();
  }
}
