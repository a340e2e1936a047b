package dev.fenceline.sim.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.check.Check;
import dev.fenceline.sim.check.ReplayToken;
import dev.fenceline.sim.check.Settings;
import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.jcstress.Expectations;
import dev.fenceline.sim.jcstress.JcstressSubject;
import dev.fenceline.sim.jdk.JdkModel;
import dev.fenceline.sim.jvm.classes.BadClassException;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassPath;
import dev.fenceline.sim.jvm.memory.Weakening;
import dev.fenceline.sim.machine.Film;
import dev.fenceline.sim.machine.Runs;
import dev.fenceline.sim.report.CheckText;
import dev.fenceline.sim.report.JunitXml;
import dev.fenceline.sim.report.OutputFiles;
import dev.fenceline.sim.report.Page;
import dev.fenceline.sim.report.Sources;
import dev.fenceline.sim.report.Text;
import dev.fenceline.sim.report.Tsv;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Runs jcstress tests on the simulator. */
@Command(
    name = "check",
    description =
        "Runs compiled jcstress tests, as they are, through every execution that a model allows.")
final class CheckCommand implements Callable<Integer> {

  @Spec private @Nullable CommandSpec spec;
  @Mixin private final JcstressSelection selection = new JcstressSelection();
  @Mixin private final CommonOptions options = new CommonOptions();
  @Mixin private final SearchOptions search = new SearchOptions();

  @Option(names = "--junit-xml", paramLabel = "FILE", description = "Also write the results there.")
  private @Nullable Path xmlFile;

  @Option(
      names = "--replay",
      paramLabel = "TOKEN",
      description = "Run one failed execution again, in full.")
  private @Nullable String replay;

  @Mixin private final MachineOptions machine = new MachineOptions();

  @Option(names = "--runs", paramLabel = "N", description = "With --machine. The default is 1,000.")
  private @Nullable Integer runCount;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      converter = Shard.Converter.class,
      description = "Run only the I-th of N equal shares of the tests.")
  private Shard shard = Shard.WHOLE;

  @Option(
      names = "--source-path",
      paramLabel = "DIRS",
      description = "With --html, where the sources are. The default is Maven's layout.")
  private @Nullable String sourcePath;

  /** All that one test's searches gave. */
  private record Result(
      JcstressSubject test, List<Verdict> verdicts, List<Duration> times, List<Film> films) {}

  private @Nullable Runs runs;
  private Sources sources = Sources.NONE;
  private final ForkJoinPool pool = new ForkJoinPool();
  private final Page page = new Page("Checks");
  private final JunitXml xml = new JunitXml();
  private final Map<Verdict.Status, Integer> totals = new EnumMap<>(Verdict.Status.class);
  private ExitStatus status = ExitStatus.FINE;

  @Override
  public Integer call() {
    CommandLine commandLine = requireNonNull(spec).commandLine();
    Settings settings = search.settings(commandLine, options.seed);
    runs = machine.runs(commandLine, options, runCount);
    if (runs != null && (replay != null || search.shapesTheSearch())) {
      throw new ParameterException(
          commandLine,
          "--machine goes with none of --replay, --preemptions, --random and --fail-on-races.");
    }
    Progress progress = new Progress(commandLine.getErr());
    try (ClassPath path = ClassPath.open(selection.classPath)) {
      ReplayToken token = replay == null ? null : ReplayToken.parse(replay);
      sources = sourcePath == null ? Sources.beside(selection.classPath) : Sources.in(sourcePath);
      ClassFiles files = JdkModel.classFiles(path);
      List<String> tests = selection.tests(path, files);
      if (token != null) {
        tests = List.of(testOf(token, tests));
      }
      checkAll(
          token == null ? shard.of(tests) : tests,
          files,
          settings,
          token,
          commandLine.getOut(),
          progress);
      if (xmlFile != null) {
        OutputFiles.write(xmlFile, xml::write);
      }
      machine.write(page);
    } catch (IOException | BadClassException | IllegalArgumentException e) {
      progress.say(String.valueOf(e.getMessage()));
      return ExitStatus.BAD_INPUT.code;
    } finally {
      pool.shutdownNow();
    }
    return status.code;
  }

  private static String testOf(ReplayToken token, List<String> tests) throws IOException {
    return tests.stream()
        .filter(name -> token.isFor(name.replace('/', '.')))
        .findFirst()
        .orElseThrow(
            () -> new IOException("the replay token belongs to none of the tests that match"));
  }

  private void checkAll(
      List<String> tests,
      ClassFiles files,
      Settings settings,
      @Nullable ReplayToken token,
      PrintWriter out,
      Progress progress) {
    boolean rows = options.format == CommonOptions.Format.TSV;
    out.print(rows ? Tsv.row("test", "model", "status", "executions", "outcomes") : "");
    List<ForkJoinTask<Result>> searches =
        IntStream.range(0, tests.size())
            .mapToObj(
                i -> {
                  String position = "[" + (i + 1) + "/" + tests.size() + "] ";
                  return pool.submit(
                      () ->
                          search(
                              tests.get(i),
                              files,
                              settings,
                              token,
                              message -> progress.tick(() -> position + message.get())));
                })
            .toList();
    for (int i = 0; i < tests.size(); i++) {
      try {
        Result result = searches.get(i).join();
        JcstressSubject test = result.test;
        List<Film> films = result.films;
        List<Verdict> verdicts = result.verdicts;
        for (int v = 0; v < verdicts.size(); v++) {
          xml.add(test.name(), verdicts.get(v), result.times.get(v), howToReplay());
          status = status.or(ExitStatus.of(verdicts.get(v).status()));
        }
        String text =
            CheckText.render(
                test.name(), verdicts, outcome -> remarkOn(test, outcome), howToReplay());
        if (machine.html != null) {
          draw(test, text, verdicts, films);
        }
        if (rows) {
          printRows(test, verdicts, out, progress);
        } else {
          out.print(text + "\n");
        }
        totals.merge(Verdict.mostPressing(verdicts), 1, Integer::sum);
      } catch (BadClassException e) {
        String name = tests.get(i).replace('/', '.');
        progress.say(name + ": " + e.getMessage());
        xml.addError(name, String.valueOf(e.getMessage()));
        page.begin(name, Verdict.Status.UNSUPPORTED)
            .addText("It cannot be loaded", String.valueOf(e.getMessage()));
        status = status.or(ExitStatus.BAD_INPUT);
      }
      out.flush();
    }
    if (!rows && !totals.isEmpty()) {
      out.println(
          totals.entrySet().stream()
              .map(total -> total.getValue() + " " + total.getKey())
              .collect(joining(", ", Text.count(tests.size(), "test") + ": ", "")));
    }
  }

  private Result search(
      String name,
      ClassFiles files,
      Settings settings,
      @Nullable ReplayToken token,
      Consumer<Supplier<String>> progress) {
    JcstressSubject test = new JcstressSubject(name, files);
    Check check = new Check(files, test, settings, Weakening.NONE, progress);
    List<Duration> times = new ArrayList<>();
    List<Film> films = new ArrayList<>();
    Runs onMachine = runs;
    if (onMachine == null && token == null) {
      return new Result(
          test, check.under(options.models(), (verdict, time) -> times.add(time)), times, films);
    }
    long start = System.nanoTime();
    Verdict verdict =
        onMachine != null
            ? check.on(onMachine, machine.html == null ? null : films::add)
            : check.replay(requireNonNull(token));
    return new Result(
        test, List.of(verdict), List.of(Duration.ofNanos(System.nanoTime() - start)), films);
  }

  private String howToReplay() {
    return runs == null
        ? "To run it again: --replay %s"
        : "To run it again: the same command, with --seed %s";
  }

  private void draw(JcstressSubject test, String text, List<Verdict> verdicts, List<Film> films) {
    Page.Chapter chapter = page.begin(test.name(), Verdict.mostPressing(verdicts));
    films.forEach(film -> chapter.addFilm("Step by step", film));
    if (films.isEmpty()) {
      chapter.addFailure(verdicts, sources);
    }
    chapter.addText("The report", text);
  }

  private void printRows(
      JcstressSubject test, List<Verdict> verdicts, PrintWriter out, Progress progress) {
    for (Verdict verdict : verdicts) {

      out.print(
          Tsv.row(
              test.name(),
              verdict.model(),
              verdict.status(),
              verdict.executions(),
              verdict.outcomes().keySet()));
      if (verdict.failure() == null && verdict.status() != Verdict.Status.PASSED) {
        progress.say(test.name() + " under " + verdict.model() + ": " + verdict.search());
      }
    }
    verdicts.stream()
        .filter(verdict -> verdict.failure() != null)
        .findFirst()
        .ifPresent(
            verdict ->
                (test.name() + " " + CheckText.failure(verdict, howToReplay()))
                    .lines()
                    .forEach(progress::say));
  }

  private static String remarkOn(JcstressSubject test, String outcome) {
    Expectations.Expectation expectation = test.expectations.of(outcome);
    String expect = expectation.expect().replace("ACCEPTABLE_", "").toLowerCase(Locale.ROOT);
    return "%-12s %s".formatted(expect, expectation.description());
  }
}
