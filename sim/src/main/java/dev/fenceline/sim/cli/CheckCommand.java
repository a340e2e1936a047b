package dev.fenceline.sim.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.check.Check;
import dev.fenceline.sim.check.ReplayToken;
import dev.fenceline.sim.check.Settings;
import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.jcstress.Expectations;
import dev.fenceline.sim.jcstress.JcstressTest;
import dev.fenceline.sim.jvm.Weakening;
import dev.fenceline.sim.jvm.classes.BadClassException;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassPath;
import dev.fenceline.sim.model.MemoryModel;
import dev.fenceline.sim.report.CheckText;
import dev.fenceline.sim.report.JunitXml;
import dev.fenceline.sim.report.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs jcstress tests on the simulator. */
@Command(
    name = "check",
    description =
        "Runs compiled jcstress tests, as they are, through every execution that a model allows.")
final class CheckCommand implements Callable<Integer> {
  private static final String HOW_TO_REPLAY = "To run it again: --replay %s";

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

  private final JunitXml xml = new JunitXml();
  private final Map<Verdict.Status, Integer> totals = new EnumMap<>(Verdict.Status.class);
  private ExitStatus status = ExitStatus.FINE;

  @Override
  public Integer call() {
    CommandLine commandLine = requireNonNull(spec).commandLine();
    Settings settings = search.settings(commandLine);
    Progress progress = new Progress(commandLine.getErr());
    try (ClassPath path = ClassPath.open(selection.classPath)) {
      ReplayToken token = replay == null ? null : ReplayToken.parse(replay);
      ClassFiles files = new ClassFiles(path);
      List<String> tests = selection.tests(path, files);
      if (token != null) {
        tests = List.of(testOf(token, tests));
      }
      checkAll(tests, files, settings, token, commandLine.getOut(), progress);
      if (xmlFile != null) {
        OutputFiles.write(xmlFile, xml::write);
      }
    } catch (IOException | BadClassException | IllegalArgumentException e) {
      progress.say(String.valueOf(e.getMessage()));
      return ExitStatus.BAD_INPUT.code;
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
    out.print(rows ? Text.tsv("test", "model", "status", "executions", "outcomes") : "");
    for (int i = 0; i < tests.size(); i++) {
      String position = "[" + (i + 1) + "/" + tests.size() + "] ";
      try {
        JcstressTest test = new JcstressTest(tests.get(i), files);
        Check check =
            new Check(
                files,
                test,
                settings,
                Weakening.NONE,
                message -> progress.tick(() -> position + message.get()));
        List<Verdict> verdicts = new ArrayList<>();
        for (MemoryModel model : token == null ? options.models() : List.of(token.model())) {
          verdicts.add(timed(test, () -> token == null ? check.under(model) : check.replay(token)));
        }
        if (rows) {
          printRows(test, verdicts, out, progress);
        } else {
          out.print(
              CheckText.render(
                      test.name(), verdicts, outcome -> remarkOn(test, outcome), HOW_TO_REPLAY)
                  + "\n");
        }
        totals.merge(
            Collections.max(verdicts.stream().map(Verdict::status).toList()), 1, Integer::sum);
      } catch (BadClassException e) {
        String name = tests.get(i).replace('/', '.');
        progress.say(name + ": " + e.getMessage());
        xml.addError(name, String.valueOf(e.getMessage()));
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

  private Verdict timed(JcstressTest test, Supplier<Verdict> search) {
    long start = System.nanoTime();
    Verdict verdict = search.get();
    xml.add(test.name(), verdict, Duration.ofNanos(System.nanoTime() - start), HOW_TO_REPLAY);
    status = status.or(ExitStatus.of(verdict.status()));
    return verdict;
  }

  private static void printRows(
      JcstressTest test, List<Verdict> verdicts, PrintWriter out, Progress progress) {
    for (Verdict verdict : verdicts) {
      String outcomes = String.join("|", verdict.outcomes().keySet());
      out.print(
          Text.tsv(
              test.name(),
              verdict.model().toString(),
              verdict.status().toString(),
              Long.toString(verdict.executions()),
              outcomes));
      if (verdict.failure() == null && verdict.status() != Verdict.Status.PASSED) {
        progress.say(test.name() + " under " + verdict.model() + ": " + verdict.search());
      }
    }
    verdicts.stream()
        .filter(verdict -> verdict.failure() != null)
        .findFirst()
        .ifPresent(
            verdict ->
                (test.name() + " " + CheckText.failure(verdict, HOW_TO_REPLAY))
                    .lines()
                    .forEach(progress::say));
  }

  private static String remarkOn(JcstressTest test, String outcome) {
    Expectations.Expectation expectation = test.expectations.of(outcome);
    String expect = expectation.expect().replace("ACCEPTABLE_", "").toLowerCase(Locale.ROOT);
    return "%-12s %s".formatted(expect, expectation.description());
  }
}
