package dev.fenceline.sim.cli;

import dev.fenceline.sim.machine.Blueprint;
import dev.fenceline.sim.machine.Runs;
import dev.fenceline.sim.report.OutputFiles;
import dev.fenceline.sim.report.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that choose and shape the machine. */
final class MachineOptions {
  @Option(names = "--machine", paramLabel = "x86|weak", description = "Run on the MESI machine.")
  private @Nullable String preset;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Set one of the machine's sizes or latencies.")
  private Map<String, String> changes = new LinkedHashMap<>();

  @Option(names = "--html", paramLabel = "FILE", description = "Also write a page with pictures.")
  @Nullable Path html;

  Blueprint blueprint(CommandLine commandLine, String otherwise) {
    try {
      return new Blueprint(preset == null ? otherwise : preset, changes);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(commandLine, e.getMessage(), e);
    }
  }

  /** Returns null if the explorer is wanted instead. */
  @Nullable Runs runs(CommandLine commandLine, CommonOptions options, @Nullable Integer count) {
    if (preset == null && (!changes.isEmpty() || count != null)) {
      throw new ParameterException(commandLine, "--set and --runs need --machine.");
    } else if (preset != null && options.namesModels()) {
      throw new ParameterException(commandLine, "Give --machine or --model, but not both.");
    }
    try {
      return preset == null
          ? null
          : new Runs(blueprint(commandLine, preset), count == null ? 1_000 : count, options.seed);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(commandLine, e.getMessage(), e);
    }
  }

  void write(Page page) throws IOException {
    if (html != null) {
      OutputFiles.write(html, page::write);
    }
  }
}
