package dev.fenceline.stress;

import dev.fenceline.sim.Model;
import dev.fenceline.sim.Report;
import dev.fenceline.sim.Scenarios;
import dev.fenceline.sim.Simulator;
import dev.fenceline.sim.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One primitive's checks. Under {@code mvn -Pdeep}, prints its row of the verification page. */
final class Evidence {
  static final boolean DEEP = Boolean.getBoolean("verification.deep");

  private static final String ALL_SAMPLES_PASSED =
      "sc, tso, pso, rmo, java: random search with seed 1, stopped after its last sample";

  private final String primitive;
  private final List<String> cells = new ArrayList<>();

  Evidence(String primitive) {
    this.primitive = primitive;
  }

  void check(String kind, Scenarios scenarios, Supplier<Report> check) {
    check(kind, scenarios, check, Model.values());
  }

  /** Of the models, {@code java} allows all that the rest do, and {@code sc} adds real time. */
  void checkThreeByTwo(Scenarios scenarios, Function<Simulator, Report> check) {
    Model[] ends = {Model.SC, Model.JAVA};
    check("3 threads of 2", scenarios, () -> check.apply(new Simulator().models(ends)), ends);
  }

  private void check(String kind, Scenarios scenarios, Supplier<Report> check, Model[] models) {
    long start = System.nanoTime();
    Report report = check.get();
    if (report.status() != Status.INCOMPLETE || !report.toString().contains(ALL_SAMPLES_PASSED)) {
      report.assertPassed();
    }
    long executions = Stream.of(models).mapToLong(report::executions).sum();
    String cell = String.format(Locale.ROOT, "%,d / %,d", scenarios.count(), executions);
    cells.add(cell);
    if (DEEP) {
      long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
      System.out.printf("%s, %s: %s in %d s%n", primitive, kind, cell, seconds);
    }
  }

  void print() {
    if (DEEP) {
      System.out.println("| " + primitive + " | " + String.join(" | ", cells) + " |");
    }
  }
}
