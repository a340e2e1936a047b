package dev.fenceline.bench.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command that makes the benchmarks pages. */
@Command(
    name = "report",
    description =
        "Benchmarks Fenceline beside the JDK and JCTools. Writes Markdown, charts and JMH's JSON.")
public final class Report implements Callable<Integer> {
  private static final String BARRIERS = "barriers";
  private static final String BACKOFF = "backoff";

  @Option(names = "--quick", description = "One short fork a side.")
  boolean quick;

  @Option(
      names = "--minutes",
      paramLabel = "N",
      description =
          "Add forks to ratios whose error is above a tenth, until the run has lasted this long."
              + " Default: ${DEFAULT-VALUE}.")
  int minutes = 25;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where to write. Default: ${DEFAULT-VALUE}.")
  Path folder = Path.of("bench", "target", "report");

  @Option(names = "--list", description = "Print the names that would run.")
  boolean list;

  @Option(names = "--help", usageHelp = true, description = "Print this text.")
  boolean help;

  @Parameters(
      paramLabel = "REGEX",
      description = "Run only what has a match in its name: 'adder add x2', SPSC, barriers.")
  List<String> expressions = new ArrayList<>();

  private final List<Pattern> selection = new ArrayList<>();

  @Spec
  @SuppressWarnings("NullAway.Init") // by picocli
  CommandSpec spec;

  public static void main(String[] args) {
    System.exit(new CommandLine(new Report()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    if (minutes < 0) {
      throw new ParameterException(spec.commandLine(), "--minutes must not be negative.");
    }
    List<String> names = new ArrayList<>(Catalogue.all().stream().map(Comparison::name).toList());
    names.addAll(List.of(BARRIERS, BACKOFF));
    for (String expression : expressions) {
      Pattern pattern = compile(expression);
      selection.add(pattern);
      if (names.stream().noneMatch(pattern.asPredicate())) {
        throw new ParameterException(
            spec.commandLine(), "Nothing matches '" + pattern + "'. --list prints the names.");
      }
    }
    if (list) {
      names.stream().filter(this::selects).forEach(spec.commandLine().getOut()::println);
      return CommandLine.ExitCode.OK;
    }
    try {
      Files.createDirectories(folder);
      Files.delete(Files.createTempFile(folder, "probe", null));
    } catch (IOException e) {
      throw new ParameterException(spec.commandLine(), "Cannot write to " + folder + ": " + e, e);
    }
    return measure(quick ? Effort.QUICK : Effort.FULL);
  }

  /** picocli would only call a malformed one an unmatched argument. */
  private Pattern compile(String expression) {
    try {
      return Pattern.compile(expression);
    } catch (PatternSyntaxException e) {
      throw new ParameterException(spec.commandLine(), "Bad REGEX: " + e.getMessage(), e);
    }
  }

  private boolean selects(String name) {
    return selection.isEmpty()
        || selection.stream().anyMatch(pattern -> pattern.matcher(name).find());
  }

  private int measure(Effort effort) throws IOException {
    Instant deadline = Instant.now().plus(Duration.ofMinutes(minutes));
    List<Comparison> chosen =
        Catalogue.all().stream().filter(each -> selects(each.name())).toList();
    Race race = new Race(chosen, effort, System.err);
    StringBuilder costs = new StringBuilder();
    try {
      race.run();
      if (selects(BARRIERS)) {
        costs.append("\n## Barriers\n\n").append(BarrierCosts.measure(effort, System.err));
      }
      if (selects(BACKOFF)) {
        costs.append("\n## Backoff\n\n").append(BackoffCost.measure(effort, System.err));
      }
      if (!quick) {
        race.refine(deadline);
      }
      return CommandLine.ExitCode.OK;
    } catch (RunnerException e) {
      System.err.println("A benchmark failed; what had finished is written. " + e);
      return CommandLine.ExitCode.SOFTWARE;
    } finally {
      write(effort, race.rows(), costs.toString(), race.runs());
    }
  }

  private void write(Effort effort, List<Row> rows, String costs, List<RunResult> runs)
      throws IOException {
    int java = Runtime.version().feature();
    String stem = "java-" + java;
    StringBuilder charts = new StringBuilder();
    for (Map.Entry<Field, List<Row>> own : Row.byField(rows).entrySet()) {
      Field field = own.getKey();
      if (field != Field.JDK && field != Field.JCTOOLS) {
        continue; // a limit is no peer
      }
      String file = stem + "-" + field.name().toLowerCase(Locale.ROOT) + ".svg";
      String title = "Fenceline's speed over that of " + field.title + ", on Java " + java;
      Files.writeString(folder.resolve(file), Chart.of(title, own.getValue()));
      charts.append("\n![").append(title).append("](").append(file).append(")\n");
    }
    String tables = RatioTables.of(rows) + costs;
    Files.writeString(folder.resolve(stem + ".md"), preamble(effort) + charts + "\n" + tables);
    ResultFormatFactory.getInstance(
            ResultFormatType.JSON, folder.resolve(stem + ".json").toString())
        .writeOut(runs);
    System.out.println(tables);
    System.err.println("Wrote " + folder.resolve(stem) + ".md, with its charts and JSON.");
  }

  private String preamble(Effort effort) {
    String arguments =
        spec.commandLine().getParseResult().originalArgs().stream()
            .map(
                word ->
                    word.matches("[\\w./-]+")
                        ? " " + word
                        : " '" + word.replace("'", "'\\''").replaceAll("\\R", " ") + "'")
            .collect(joining());
    return String.format(
        Locale.ROOT,
        """
        # Benchmarks on Java %d

        %s. Written by:

            java -cp bench/target/benchmarks.jar %s%s

        In each fork the sides took %d turns of %d ms after warming up, or %d of %d ms for
        more threads than CPUs. A ratio is a mean over neighbouring turns, and above 1 means that
        Fenceline is the better; one whose error spans 1 is a tie. Scores are millions of operations a
        second, but for times and fairness. Bytes/op is ours, then the peer's.
        """,
        Runtime.version().feature(),
        Platform.describe(),
        Report.class.getName(),
        arguments,
        effort.iterations(),
        effort.millis(),
        effort.withLongerTurns().iterations(),
        effort.withLongerTurns().millis());
  }
}
