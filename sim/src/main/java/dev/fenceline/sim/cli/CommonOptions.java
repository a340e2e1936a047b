package dev.fenceline.sim.cli;

import dev.fenceline.sim.model.MemoryModel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that commands share. */
final class CommonOptions {
  enum Format {
    TEXT,
    TSV
  }

  @Option(
      names = "--model",
      paramLabel = "M",
      split = ",",
      converter = ModelName.class,
      description = "sc, tso, pso, rmo or java. May be repeated. The default is all five.")
  private List<MemoryModel> models = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "text, the default, or tsv: a header and rows, and nothing else.")
  Format format = Format.TEXT;

  @Option(names = "--seed", paramLabel = "N", description = "For what is random. The default is 0.")
  long seed;

  boolean namesModels() {
    return !models.isEmpty();
  }

  List<MemoryModel> models() {
    return models.isEmpty() ? MemoryModel.ALL : models.stream().distinct().toList();
  }

  static final class ModelName implements CommandLine.ITypeConverter<MemoryModel> {
    @Override
    public MemoryModel convert(String name) {
      try {
        return MemoryModel.named(name);
      } catch (IllegalArgumentException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    }
  }

  static final class Seconds implements CommandLine.ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      if (!text.matches("\\d{1,9}(\\.\\d{1,3})?") || Double.parseDouble(text) == 0) {
        throw new CommandLine.TypeConversionException(
            "'" + text + "' is not a positive number of seconds");
      }
      return Duration.ofMillis(Math.round(Double.parseDouble(text) * 1000));
    }
  }
}
