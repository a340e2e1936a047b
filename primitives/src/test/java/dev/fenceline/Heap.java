package dev.fenceline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Questions about memory. */
public final class Heap {
  private Heap() {}

  public static boolean isCollected(WeakReference<?> reference) {
    for (int i = 0; i < 20 && !reference.refersTo(null); i++) {
      System.gc();
    }
    return reference.refersTo(null);
  }

  /** Returns the whole bytes that one step allocates, averaged over many after a warm-up. */
  public static long bytesPerStep(Runnable step) {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    int steps = 200_000;
    IntStream.range(0, steps).forEach(i -> step.run());
    long before = threads.getCurrentThreadAllocatedBytes();
    IntStream.range(0, steps).forEach(i -> step.run());
    return (threads.getCurrentThreadAllocatedBytes() - before) / steps;
  }

  /** Runs a class in a JVM with a 32 MB heap, expects success, and returns all that it printed. */
  public static String runInSmallHeap(Class<?> main, String argument)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    if (Runtime.version().feature() >= 23) {
      command.add("--sun-misc-unsafe-memory-access=deny");
    }
    command.addAll(
        List.of("-Xmx32m", "-cp", System.getProperty("java.class.path"), main.getName(), argument));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches(".*JAVA.*_OPTIONS")); // the JVM announces these
    Process process = builder.start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("finished").isTrue();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
      assertThat(process.exitValue()).as(output).isZero();
      return output;
    } finally {
      process.destroyForcibly();
    }
  }
}
