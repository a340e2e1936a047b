package dev.fenceline.stress;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.openjdk.jcstress.JCStress;
import org.openjdk.jcstress.Main;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.infra.runners.TestList;

/**
 * jcstress's own command line, made safe for scripts. Left alone, it drops the tests that have more
 * actors than there are CPUs, and succeeds even if that leaves none.
 */
public final class StressMain {
  private static final int BAD_INPUT = 2;

  private StressMain() {}

  public static void main(String[] args) throws Exception {
    Options options = new Options(args);
    if (!options.parse()) {
      System.exit(List.of(args).contains("-h") ? 0 : BAD_INPUT);
    }
    if (options.shouldList() || options.shouldParse()) {
      Main.main(args);
      return;
    }
    JCStress harness = new JCStress(options);
    Set<String> chosen = harness.getTests();
    List<String> leftOut = needingMoreThan(options.getCPUCount(), chosen);
    if (chosen.isEmpty()) {
      System.err.println("No test matches '" + options.getTestFilter() + "'. List them with -l.");
      System.exit(BAD_INPUT);
    }
    try {
      if (leftOut.size() < chosen.size()) {
        harness.run(); // throws if a test saw a forbidden outcome
      }
    } finally {
      if (!leftOut.isEmpty()) {
        System.out.printf(
            "%nLeft out %d of %d tests, which need more than %d CPUs:%n",
            leftOut.size(), chosen.size(), options.getCPUCount());
        leftOut.forEach(
            test ->
                System.out.printf("  %s (%d actors)%n", test, TestList.getInfo(test).threads()));
      }
    }
    System.exit(leftOut.size() < chosen.size() ? 0 : BAD_INPUT);
  }

  static List<String> needingMoreThan(int cpus, Collection<String> tests) {
    return tests.stream().filter(test -> TestList.getInfo(test).threads() > cpus).toList();
  }
}
