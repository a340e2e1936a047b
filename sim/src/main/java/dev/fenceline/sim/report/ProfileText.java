package dev.fenceline.sim.report;

import dev.fenceline.sim.profile.Profile;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Profiles for people: a row for each number of cores, then the hottest lines at the most cores.
 */
public final class ProfileText {
  private static final int MOST_LINES = 8;

  private ProfileText() {}

  public static String render(String workload, List<Profile> profiles) {
    TextTable table =
        new TextTable(
            List.of(
                "cores",
                "ops/kilocycle",
                "bus messages/op",
                "failed CASes/op",
                "falsely shared lines"));
    profiles.forEach(
        profile ->
            table.add(
                List.of(
                    "" + profile.cores(),
                    number(profile.opsPerKilocycle()),
                    number(profile.messagesPerOp()),
                    number(profile.failedCasesPerOp()),
                    "" + profile.falselySharedLines())));
    Profile widest = Collections.max(profiles, Comparator.comparingInt(Profile::cores));
    return Text.inert(workload)
        + ": a forecast, not a measurement\n\n"
        + table
        + "\n"
        + hotLines(widest);
  }

  private static String hotLines(Profile profile) {
    if (profile.hotLines().isEmpty()) {
      return "On " + Text.count(profile.cores(), "core") + ", no line is hot.\n";
    }
    TextTable table =
        new TextTable(
            List.of("misses/op", "sharing", "byte", "field or slot", "read by", "written by"));
    for (Profile.HotLine line : profile.hotLines().stream().limit(MOST_LINES).toList()) {
      for (Profile.Word word : line.words()) {
        boolean first = word.equals(line.words().get(0));
        table.add(
            List.of(
                first ? number(line.missesPerOp()) : "",
                !first ? "" : line.falselyShared() ? "FALSE" : "true",
                "" + word.offset(),
                word.name(),
                word.readers(),
                word.writers()));
      }
    }
    return "The hottest lines on " + Text.count(profile.cores(), "core") + ":\n\n" + table;
  }

  public static String number(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }
}
