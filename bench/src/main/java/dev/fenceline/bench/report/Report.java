package dev.fenceline.bench.report;

import dev.fenceline.bench.BarrierCost;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command that makes the tables on the benchmarks page. */
@Command(
    name = "report",
    description = "Benchmarks Fenceline beside the JDK, and prints Markdown tables.")
public final class Report implements Callable<Integer> {
  private static final List<String> BARRIERS =
      List.of(
          "none", "loadLoad", "storeStore", "loadStore", "acquire", "release", "storeLoad", "full");

  @Option(names = "--quick", description = "One short fork a side.")
  boolean quick;

  @Option(names = "--help", usageHelp = true, description = "Print this text.")
  boolean help;

  @Parameters(
      arity = "0..1",
      paramLabel = "REGEX",
      description = "Run only what has a match in its name: 'adder add x2', 'barriers', 'backoff'.")
  Pattern selection = Pattern.compile("");

  public static void main(String[] args) {
    System.exit(new CommandLine(new Report()).execute(args));
  }

  @Override
  public Integer call() throws RunnerException {
    Effort effort = quick ? Effort.QUICK : Effort.FULL;
    List<Comparison> chosen = Comparison.all().stream().filter(c -> selects(c.name())).toList();
    if (chosen.isEmpty() && !selects("barriers") && !selects("backoff")) {
      System.err.println("Nothing matches '" + selection + "'. The names are:");
      Comparison.all().forEach(comparison -> System.err.println("  " + comparison.name()));
      System.err.println("  barriers\n  backoff");
      return CommandLine.ExitCode.USAGE;
    }
    System.out.println(platform() + "\n");
    if (!chosen.isEmpty()) {
      System.out.println(Ratios.measure(chosen, effort, System.err));
    }
    if (selects("barriers")) {
      System.out.println(barrierCosts(effort));
    }
    if (selects("backoff")) {
      System.out.println(BackoffCost.measure(effort, System.err));
    }
    return CommandLine.ExitCode.OK;
  }

  /** Describes the JVM and the machine. */
  public static String platform() {
    return String.format(
        Locale.ROOT,
        "Java %s on %s, %d CPUs",
        System.getProperty("java.version"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
  }

  private boolean selects(String name) {
    return selection.matcher(name).find();
  }

  private static Table barrierCosts(Effort effort) throws RunnerException {
    Table table = new Table("Barrier", "Store, barrier, load; ns");
    for (String barrier : BARRIERS) {
      System.err.println("barriers: " + barrier);
      RunResult run = new Runner(effort.options(BarrierCost.class, barrier).build()).runSingle();
      table.add(barrier, Estimate.of(run.getPrimaryResult()).format(2));
    }
    return table;
  }
}
