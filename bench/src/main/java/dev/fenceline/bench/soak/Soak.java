package dev.fenceline.bench.soak;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The same primitives through round after round of new threads. Run it in a small heap. */
@Command(
    name = "soak",
    description = "Runs every primitive on many threads, and accounts for every element and count.")
public final class Soak implements Callable<Integer> {
  private static final int ROUND_SECONDS = 10;
  private static final int MOST_THREADS = 1024;

  @Option(names = "--seconds", description = "Default: ${DEFAULT-VALUE}.")
  int seconds = 600;

  @Option(names = "--threads", description = "Default: ${DEFAULT-VALUE}.")
  int threads = 64;

  @Option(names = "--help", usageHelp = true, description = "Print this text.")
  boolean help;

  public static void main(String[] args) {
    System.exit(new CommandLine(new Soak()).execute(args));
  }

  @Override
  public Integer call() throws InterruptedException {
    if (seconds < 1 || threads < 1 || threads > MOST_THREADS) {
      System.err.println("--seconds must be at least 1, and --threads from 1 to " + MOST_THREADS);
      return CommandLine.ExitCode.USAGE;
    }
    Runtime jvm = Runtime.getRuntime();
    System.out.printf(
        "%d threads for %d s in a heap of %d MB%n", threads, seconds, jvm.maxMemory() >> 20);
    List<Exercise> exercises = Exercise.all(threads);
    long steps = 0;
    for (int done = 0; done < seconds && agree(exercises, steps); ) {
      int length = Math.min(ROUND_SECONDS, seconds - done);
      steps += Round.run(exercises, threads, Duration.ofSeconds(length));
      done += length;
      System.gc();
      System.out.printf(
          Locale.ROOT,
          "%4d s: %,d steps each, %,d KB live%n",
          done,
          steps,
          (jvm.totalMemory() - jvm.freeMemory()) >> 10);
    }
    return Round.account(exercises, steps, System.out)
        ? CommandLine.ExitCode.OK
        : CommandLine.ExitCode.SOFTWARE;
  }

  private static boolean agree(List<Exercise> exercises, long steps) {
    return exercises.stream().allMatch(exercise -> exercise.total().getAsLong() == steps);
  }
}
