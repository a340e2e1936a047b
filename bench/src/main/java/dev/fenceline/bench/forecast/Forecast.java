package dev.fenceline.bench.forecast;

import dev.fenceline.bench.report.Effort;
import dev.fenceline.bench.report.Estimate;
import dev.fenceline.bench.report.Table;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;

/** Prints each workload's measured throughput on 1 and 2 cores, and its forecast up to 64. */
public final class Forecast {
  private static final Effort EFFORT = new Effort(2, 4, 200);

  private Forecast() {}

  /**
   * Takes the clock rate in GHz, and then any options for {@code profile}, such as {@code --set}.
   */
  public static void main(String[] args) throws RunnerException {
    if (args.length == 0 || !args[0].matches("\\d+(\\.\\d+)?")) {
      System.err.println(
          "Give this machine's clock rate in GHz, and then any options for profile.");
      System.exit(2);
    }
    double gigahertz = Double.parseDouble(args[0]);
    List<String> options = List.of(args).subList(1, args.length);
    System.err.printf(
        "Measuring %d workloads with JMH on 1 and 2 threads, and forecasting each. This takes some minutes; run nothing else.%n",
        Workloads.CALIBRATION.size() + Workloads.FORECAST.size());
    System.out.println(table(Workloads.CALIBRATION, List.of(1, 2), gigahertz, options));
    System.out.println(table(Workloads.FORECAST, List.of(1, 2, 8, 64), gigahertz, options));
  }

  private static Table table(
      List<Class<?>> workloads, List<Integer> cores, double gigahertz, List<String> options)
      throws RunnerException {
    Table table =
        new Table(
            Stream.concat(
                    Stream.of("M/s", "Measured on 1", "Measured on 2"),
                    cores.stream().map(count -> "Forecast on " + count))
                .toArray(String[]::new));
    for (Class<?> workload : workloads) {
      System.err.printf(
          "[%d/%d] %s%n",
          workloads.indexOf(workload) + 1, workloads.size(), workload.getSimpleName());
      List<String> row =
          new ArrayList<>(
              List.of(workload.getSimpleName(), measure(workload, 1), measure(workload, 2)));
      cores.forEach(
          count ->
              row.add(
                  String.format(
                      Locale.ROOT, "%.1f", gigahertz * opsPerKilocycle(workload, count, options))));
      table.add(row.toArray(String[]::new));
    }
    return table;
  }

  private static String measure(Class<?> workload, int threads) throws RunnerException {
    System.err.println("  measuring on " + threads);
    Runner runner =
        new Runner(
            EFFORT
                .options(RealCores.class, "accept", threads)
                .param("name", workload.getSimpleName())
                .build());
    return Estimate.of(runner.runSingle().getPrimaryResult()).format(1);
  }

  private static double opsPerKilocycle(Class<?> workload, int cores, List<String> options) {
    System.err.println("  forecasting for " + cores);
    List<String> command =
        new ArrayList<>(
            List.of(
                "profile",
                "--format",
                "tsv",
                "--class-path",
                System.getProperty("java.class.path"),
                "--cores",
                "" + cores,
                workload.getName()));
    command.addAll(options);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    if (dev.fenceline.sim.cli.Main.run(
            new PrintWriter(out), new PrintWriter(err), command.toArray(String[]::new))
        != 0) {
      throw new IllegalArgumentException(err.toString());
    }
    return Double.parseDouble(out.toString().lines().toList().get(1).split("\t", -1)[1]);
  }
}
