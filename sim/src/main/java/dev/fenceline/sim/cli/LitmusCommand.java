package dev.fenceline.sim.cli;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.litmus.LitmusException;
import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.parse.LitmusParser;
import dev.fenceline.sim.litmus.run.Answer;
import dev.fenceline.sim.litmus.run.LitmusRun;
import dev.fenceline.sim.machine.Runs;
import dev.fenceline.sim.machine.Trials;
import dev.fenceline.sim.model.MemoryModel;
import dev.fenceline.sim.report.LitmusDetail;
import dev.fenceline.sim.report.LitmusReport;
import dev.fenceline.sim.report.LitmusRows;
import dev.fenceline.sim.report.LitmusSummary;
import dev.fenceline.sim.report.Page;
import dev.fenceline.sim.report.Sources;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs litmus files under memory models. */
@Command(
    name = "litmus",
    description = {
      "Finds the final states of litmus tests in herd's X86, X86_64 and Java formats.",
      "One file gets a table of states and a witness; several get a summary."
    })
final class LitmusCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private final CommonOptions options = new CommonOptions();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      converter = CommonOptions.Seconds.class,
      description = "For each file, over all its models. The default is 10.")
  private Duration timeLimit = Duration.ofSeconds(10);

  @Option(names = "--examples", description = "List the examples, which run by name.")
  private boolean listExamples;

  @Parameters(paramLabel = "FILE_OR_DIR", description = "A file, a folder or an example's name.")
  private List<String> names = new ArrayList<>();

  @Mixin private final MachineOptions machine = new MachineOptions();

  @Option(names = "--runs", paramLabel = "N", description = "With --machine. The default is 1,000.")
  private @Nullable Integer runCount;

  private @Nullable Runs runs;
  private final Page page = new Page("Litmus tests");
  private ExitStatus status = ExitStatus.FINE;

  @Override
  public Integer call() throws IOException {
    CommandLine commandLine = requireNonNull(spec).commandLine();
    PrintWriter out = commandLine.getOut();
    if (listExamples) {
      out.print(Examples.list());
      return status.code;
    }
    if (names.isEmpty()) {
      throw new ParameterException(commandLine, "Name a file, a folder or an example.");
    }
    runs = machine.runs(commandLine, options, runCount);
    Progress progress = new Progress(commandLine.getErr());
    List<LitmusFile> files = find(progress);
    LitmusReport report = reportOn(files, out);
    for (int i = 0; i < files.size(); i++) {
      LitmusFile file = files.get(i);
      int number = i + 1;
      if (files.size() > 1) {
        progress.tick(() -> "[" + number + "/" + files.size() + "] " + file.name());
      }
      run(file, report, out, progress);
    }
    report.finish();
    try {
      machine.write(page);
    } catch (IOException e) {
      refuse(progress, String.valueOf(e.getMessage()));
    }
    return status.code;
  }

  private List<LitmusFile> find(Progress progress) {
    List<LitmusFile> files = new ArrayList<>();
    for (String name : names) {
      try {
        files.addAll(LitmusFile.find(name));
      } catch (IOException | InvalidPathException e) {
        refuse(progress, name + ": " + e.getMessage());
      }
    }
    return files;
  }

  private LitmusReport reportOn(List<LitmusFile> files, PrintWriter out) {
    if (options.format == CommonOptions.Format.TSV) {
      return new LitmusRows(out);
    }
    boolean single = files.size() == 1 && names.contains(files.get(0).name());
    return single ? new LitmusDetail(out) : new LitmusSummary(out, backEnds());
  }

  private List<String> backEnds() {
    return runs == null
        ? options.models().stream().map(MemoryModel::toString).toList()
        : List.of(runs.blueprint().toString());
  }

  private void draw(LitmusTest test, Map<String, Answer> answers) {
    Optional<Map.Entry<String, Answer>> first =
        answers.entrySet().stream().filter(entry -> entry.getValue().example() != null).findFirst();
    Answer.Example example = first.map(entry -> entry.getValue().example()).orElse(null);
    Page.Chapter chapter = page.begin(test.name(), null);
    String heading =
        example == null
            ? "One run"
            : "How %s comes about under %s"
                .formatted(example.state(), first.orElseThrow().getKey());
    if (example != null && example.witness() != null) {
      chapter.addExecution(
          heading,
          example.witness(),
          IntStream.range(0, test.threads()).mapToObj(thread -> "thread " + thread).toList(),
          Sources.NONE);
    } else if (runs != null) {
      chapter.addFilm(
          heading,
          example == null
              ? new Trials(runs.blueprint(), test, runs.seed()).film(0)
              : requireNonNull(example.film()));
    }
    StringWriter table = new StringWriter();
    new LitmusDetail(new PrintWriter(table)).printStates(answers);
    chapter.addText(test.question().text(), table.toString());
  }

  private void run(LitmusFile file, LitmusReport report, PrintWriter out, Progress progress) {
    try {
      String text = file.read();
      LitmusTest test = LitmusParser.parse(text);
      Deadline deadline = new Deadline(timeLimit);
      Map<String, Answer> answers = new LinkedHashMap<>();
      boolean explain = report.explains() || machine.html != null;
      for (String model : backEnds()) {
        Answer answer =
            runs == null
                ? LitmusRun.answer(test, MemoryModel.named(model), deadline, explain)
                : LitmusRun.answer(test, runs, deadline, explain);
        answers.put(model, answer);
        if (answer.cutShortBy() != null) {
          progress.say(file.name() + ": incomplete under " + model + ", at " + answer.cutShortBy());
          status = status.or(ExitStatus.INCOMPLETE);
        }
      }
      if (file.path() == null && report.explains()) {
        out.print(text + "\n"); // an example's comments are its lesson
      }
      report.add(file.name(), test, answers);
      if (machine.html != null) {
        draw(test, answers);
      }
    } catch (LitmusException e) {
      refuse(progress, e.in(file.name()));
    } catch (IOException e) {
      refuse(progress, file.name() + ": " + e.getMessage());
    }
  }

  private void refuse(Progress progress, String message) {
    progress.say(message);
    status = status.or(ExitStatus.BAD_INPUT);
  }
}
