package dev.fenceline.bench.report;

import dev.fenceline.bench.bounded.Contender;
import dev.fenceline.bench.bounded.ManyProducers;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/**
 * One benchmark's sides under one load.
 *
 * @param work what is compared, for people
 * @param peer the class that it is compared with, unless the side says
 * @param params JMH parameters
 * @param targets the ratio that we hold each row to, or zero if there is none
 */
public record Comparison(
    String work,
    Field field,
    String peer,
    Class<?> benchmark,
    int threads,
    Map<String, String> params,
    Map<Measure, Double> targets) {

  /** Returns the name by which a command line selects this comparison. */
  public String name() {
    return work + (isTimed() && targets.size() == 1 ? Measure.P99.suffix : "") + " x" + threads;
  }

  String classOf(Field.Side rival) {
    String contender = rival.params().get("contender");
    return contender == null
        ? (peer.isEmpty() ? rival.label() : peer)
        : Contender.valueOf(contender)
            .className(Contender.Kind.valueOf(Objects.requireNonNull(params.get("kind"))));
  }

  ChainedOptionsBuilder options(Field.Side side, Effort effort) {
    boolean isCrowd = threads > Runtime.getRuntime().availableProcessors();
    ChainedOptionsBuilder options =
        (isCrowd ? effort.withLongerTurns() : effort)
            .options(benchmark, side.method() + (isTimed() ? "Timed" : ""), threads);
    if (benchmark == ManyProducers.class) {
      options.threadGroups(1, threads - 1); // by name: consumer, then producer
    }
    params.forEach(options::param);
    side.params().forEach(options::param);
    return options;
  }

  private boolean isTimed() {
    return targets.keySet().stream().anyMatch(Measure::needsStopwatch);
  }
}
