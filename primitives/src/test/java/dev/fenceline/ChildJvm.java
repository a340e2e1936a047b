package dev.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a class in a JVM of its own, expects success, and returns all that it printed. */
public final class ChildJvm {
  private ChildJvm() {}

  public static String run(List<String> flags, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    return run(flags, System.getProperty("java.class.path"), main.getName(), arguments);
  }

  public static String run(List<String> flags, String classPath, String main, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.addAll(List.of("-cp", classPath, main));
    command.addAll(List.of(arguments));
    Path log = Files.createTempFile("child", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches(".*JAVA.*_OPTIONS")); // the JVM announces these
    Process process = builder.start();
    try {
      boolean finished = process.waitFor(2, TimeUnit.MINUTES);
      String output = Files.readString(log).strip();
      assertThat(finished).as("finished, after: %s", output).isTrue();
      assertThat(process.exitValue()).as("%s", output).isZero();
      return output;
    } finally {
      process.destroyForcibly();
      Files.delete(log);
    }
  }
}
