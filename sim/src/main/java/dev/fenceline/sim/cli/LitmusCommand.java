package dev.fenceline.sim.cli;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.litmus.LitmusException;
import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.parse.LitmusParser;
import dev.fenceline.sim.litmus.run.Answer;
import dev.fenceline.sim.litmus.run.LitmusRun;
import dev.fenceline.sim.model.MemoryModel;
import dev.fenceline.sim.report.LitmusDetail;
import dev.fenceline.sim.report.LitmusReport;
import dev.fenceline.sim.report.LitmusRows;
import dev.fenceline.sim.report.LitmusSummary;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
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
    return single ? new LitmusDetail(out) : new LitmusSummary(out, options.models());
  }

  private void run(LitmusFile file, LitmusReport report, PrintWriter out, Progress progress) {
    try {
      String text = file.read();
      LitmusTest test = LitmusParser.parse(text);
      Deadline deadline = new Deadline(timeLimit);
      Map<MemoryModel, Answer> answers = new LinkedHashMap<>();
      for (MemoryModel model : options.models()) {
        Answer answer = LitmusRun.answer(test, model, deadline, report.explains());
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
