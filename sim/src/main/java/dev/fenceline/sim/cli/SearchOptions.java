package dev.fenceline.sim.cli;

import dev.fenceline.sim.check.Settings;
import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.jvm.JvmOptions;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Reduction;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that say how compiled code is simulated and searched. */
final class SearchOptions {
  @Option(
      names = "--preemptions",
      paramLabel = "N",
      description = "Bound the search to N preemptions.")
  private @Nullable Integer preemptions;

  @Option(names = "--random", paramLabel = "N", description = "Sample N executions at random.")
  private @Nullable Long samples;

  boolean shapesTheSearch() {
    return preemptions != null || samples != null || executionLimit != null || failOnRaces;
  }

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      converter = CommonOptions.Seconds.class,
      description = "For each test and model. The default is 60.")
  private @Nullable Duration timeLimit;

  @Option(
      names = "--execution-limit",
      paramLabel = "N",
      description = "The same in executions, which gives the same report every time.")
  private @Nullable Long executionLimit;

  @Option(
      names = "--jdk-locks",
      description = "Run the JDK's locks, semaphores and latches as they are, not as models.")
  private boolean jdkLocks;

  @Option(
      names = "--cpus",
      paramLabel = "N",
      description = "What availableProcessors returns. The default is 2.")
  private int cpus = JvmOptions.DEFAULT.cpus();

  @Option(
      names = "--tearing",
      negatable = true,
      description =
          "Split plain longs and doubles under every model, or under none. The default is under java.")
  private @Nullable Boolean tearing;

  @Option(
      names = "--spurious-wakeups",
      negatable = true,
      description =
          "Let wait, await and park return for no reason, or none. The default is wait alone.")
  private @Nullable Boolean spuriousWakeups;

  @Option(
      names = "--no-clock-jumps",
      description = "Keep the clock from jumping between two readings.")
  private boolean steadyClock;

  @Option(names = "--fail-on-races", description = "Fail on a data race, and do not just list it.")
  private boolean failOnRaces;

  Settings settings(CommandLine commandLine, long seed) {
    if (preemptions != null && samples != null) {
      throw new ParameterException(commandLine, "Give --preemptions or --random, but not both.");
    }
    try {
      Search search =
          preemptions != null
              ? new Search.Bounded(preemptions)
              : samples != null ? new Search.Sampled(seed) : Search.EXHAUSTIVE;
      JvmOptions jvm =
          JvmOptions.DEFAULT
              .withCpus(cpus)
              .switchingOff(Reduction.MODELLED_LOCKS, jdkLocks)
              .switchingOff(Bound.NO_CLOCK_JUMPS, !steadyClock);
      jvm = tearing == null ? jvm : jvm.withTearing(tearing);
      jvm = spuriousWakeups == null ? jvm : jvm.withSpuriousWakeups(spuriousWakeups);
      Settings settings =
          Settings.DEFAULT
              .running(jvm)
              .searching(search, samples == null ? 0 : samples)
              .seeded(seed)
              .failingOnRaces(failOnRaces);
      settings = executionLimit == null ? settings : settings.withinExecutions(executionLimit);
      return timeLimit == null ? settings : settings.within(timeLimit);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(commandLine, e.getMessage(), e);
    }
  }
}
