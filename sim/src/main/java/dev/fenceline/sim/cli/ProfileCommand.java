package dev.fenceline.sim.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.jdk.JdkModel;
import dev.fenceline.sim.jvm.classes.BadClassException;
import dev.fenceline.sim.jvm.classes.ClassPath;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.machine.Blueprint;
import dev.fenceline.sim.profile.Profile;
import dev.fenceline.sim.profile.Profiler;
import dev.fenceline.sim.report.Page;
import dev.fenceline.sim.report.ProfileText;
import dev.fenceline.sim.report.Text;
import dev.fenceline.sim.report.Tsv;
import java.io.IOException;
import java.util.List;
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

/** Forecasts how a workload scales. */
@Command(
    name = "profile",
    description =
        "Runs a workload on 1 to 64 simulated cores, forecasts its throughput and finds false sharing.")
final class ProfileCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private final MachineOptions machine = new MachineOptions();

  @Option(
      names = {"--class-path", "-cp"},
      required = true,
      paramLabel = "CP",
      description = "Folders and jars.")
  private String classPath = "";

  @Option(
      names = "--cores",
      split = ",",
      paramLabel = "N",
      description = "The default is 1,2,4,8,16,32,64.")
  private List<Integer> cores = List.of(1, 2, 4, 8, 16, 32, 64);

  @Option(
      names = "--cpus",
      paramLabel = "N",
      description = "What availableProcessors returns, if not the cores.")
  private @Nullable Integer cpus;

  @Option(names = "--format", paramLabel = "F", description = "text, the default, or tsv.")
  private CommonOptions.Format format = CommonOptions.Format.TEXT;

  @Parameters(
      paramLabel = "CLASS",
      description = "An IntConsumer. Each core calls accept(core) over and over.")
  private String workload = "";

  @Override
  public Integer call() {
    CommandLine commandLine = requireNonNull(spec).commandLine();
    Blueprint blueprint = machine.blueprint(commandLine, "x86");
    if (cores.isEmpty()
        || cores.stream().anyMatch(count -> count < 1 || count > Blueprint.MAX_CORES)) {
      throw new ParameterException(
          commandLine, "--cores must be from 1 to " + Blueprint.MAX_CORES + ", not " + cores);
    }
    Progress progress = new Progress(commandLine.getErr());
    try (ClassPath path = ClassPath.open(classPath)) {
      Profiler profiler = new Profiler(JdkModel.classFiles(path), workload, blueprint);
      List<Profile> profiles =
          cores.stream()
              .map(
                  count ->
                      profiler.run(
                          count,
                          cpus == null ? count : cpus,
                          () -> progress.tick(() -> workload + " on " + Text.count(count, "core"))))
              .toList();
      commandLine
          .getOut()
          .print(
              format == CommonOptions.Format.TSV
                  ? rows(profiles)
                  : ProfileText.render(workload, profiles));
      Page page = new Page("Profile");
      page.begin(workload, null)
          .addProfiles("A forecast for the " + blueprint + " machine", profiles);
      machine.write(page);
      return ExitStatus.FINE.code;
    } catch (IOException | BadClassException | IllegalArgumentException e) {
      return refuse(progress, e.getMessage(), ExitStatus.BAD_INPUT);
    } catch (UnsupportedException e) {
      return refuse(
          progress, "unsupported: cannot simulate " + e.getMessage(), ExitStatus.INCOMPLETE);
    } catch (Profiler.WorkloadException e) {
      return refuse(progress, e.getMessage(), ExitStatus.FAILED);
    }
  }

  private static int refuse(Progress progress, @Nullable String message, ExitStatus status) {
    progress.say(String.valueOf(message));
    return status.code;
  }

  private static String rows(List<Profile> profiles) {
    return profiles.stream()
        .map(
            profile ->
                Tsv.row(
                    "" + profile.cores(),
                    ProfileText.number(profile.opsPerKilocycle()),
                    ProfileText.number(profile.messagesPerOp()),
                    "" + profile.falselySharedLines()))
        .collect(
            joining(
                "",
                Tsv.row(
                    "cores", "ops_per_kilocycle", "bus_messages_per_op", "falsely_shared_lines"),
                ""));
  }
}
