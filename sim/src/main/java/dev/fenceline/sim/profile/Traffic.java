package dev.fenceline.sim.profile;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.machine.Machine;
import dev.fenceline.sim.machine.Message;
import dev.fenceline.sim.machine.Observer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts what the cores do to each line. */
final class Traffic implements Observer {
  /**
   * A line is hot if it misses once in so many of a core's operations, and does so in both halves
   * of the run: a queue's nodes each have a busy moment, and are then left for good.
   */
  private static final int OPS_PER_MISS = 200;

  private static final int FEWEST_MISSES = 20;
  private static final int MOST_LINES = 64;

  private final Map<Long, Integer> misses = new HashMap<>();
  private Map<Long, Integer> missesAtHalfTime = Map.of();
  private @Nullable Use[] uses = new Use[1024];
  private boolean counting;
  private long messages;
  private long failedCases;
  private long accesses;

  private static final class Use {
    final Location location;
    long readers;
    long writers;

    Use(Location location) {
      this.location = location;
    }
  }

  void startCounting() {
    counting = true;
  }

  void halfTime() {
    missesAtHalfTime = Map.copyOf(misses);
  }

  private boolean isHot(long line, long threshold) {
    int early = missesAtHalfTime.getOrDefault(line, 0);
    return 2L * Math.min(early, misses.getOrDefault(line, 0) - early) >= threshold;
  }

  @Override
  public void accessed(int core, Location location, boolean writes) {
    accesses++;
    if (!counting) {
      return;
    }
    if (location.id() >= uses.length) {
      uses = Arrays.copyOf(uses, 2 * location.id());
    }
    Use use = uses[location.id()];
    if (use == null) {
      use = new Use(location);
      uses[location.id()] = use;
    }
    use.readers |= writes ? 0 : 1L << core;
    use.writers |= writes ? 1L << core : 0;
  }

  @Override
  public void casFailed() {
    failedCases += counting ? 1 : 0;
  }

  @Override
  public void sent(Message message, int sender, long line) {
    messages += counting ? 1 : 0;
    if (counting
        && (message == Message.READ
            || message == Message.READ_INVALIDATE
            || message == Message.INVALIDATE)) {
      misses.merge(line, 1, Integer::sum);
    }
  }

  Profile summary(int cores, long operations, double cycles, Machine machine, int lineBytes) {
    long threshold = Math.max(FEWEST_MISSES, operations / OPS_PER_MISS / cores);
    Map<Long, List<Use>> hot =
        Stream.of(uses)
            .filter(Objects::nonNull)
            .filter(use -> isHot(machine.lineOf(use.location), threshold))
            .sorted(Comparator.comparingLong(use -> use.location.address()))
            .collect(
                Collectors.groupingBy(
                    use -> machine.lineOf(use.location), TreeMap::new, Collectors.toList()));
    double ops = (double) operations;
    List<Profile.HotLine> lines =
        hot.entrySet().stream()
            .map(
                line ->
                    new Profile.HotLine(
                        misses.getOrDefault(line.getKey(), 0) / ops,
                        isFalselyShared(line.getValue(), cores),
                        line.getValue().stream().map(use -> wordOf(use, lineBytes)).toList()))
            .sorted(Comparator.comparingDouble(Profile.HotLine::missesPerOp).reversed())
            .toList();
    int falselyShared = (int) lines.stream().filter(Profile.HotLine::falselyShared).count();
    return new Profile(
        cores,
        1000 * ops / cycles,
        messages / ops,
        failedCases / ops,
        falselyShared,
        accesses,
        lines.stream().limit(MOST_LINES).toList());
  }

  /** Whether two cores fight over the line, though no word in it passes between them. */
  private static boolean isFalselyShared(List<Use> line, int cores) {
    long users =
        line.stream().mapToLong(use -> use.readers | use.writers).reduce(0, (a, b) -> a | b);
    for (int core = 0; core < cores; core++) {
      long me = 1L << core;
      long partners = me;
      boolean writes = false;
      for (Use use : line) {
        writes |= (use.writers & me) != 0;
        partners |=
            (use.writers & me) != 0
                ? use.readers | use.writers
                : (use.readers & me) != 0 ? use.writers : 0;
      }
      if (writes && (users & ~partners) != 0) {
        return true;
      }
    }
    return false;
  }

  private static Profile.Word wordOf(Use use, int lineBytes) {
    return new Profile.Word(
        (int) (use.location.address() % lineBytes),
        use.location.toString(),
        ranges(use.readers),
        ranges(use.writers));
  }

  /** Returns, for example, "0-3,8". */
  private static String ranges(long cores) {
    BitSet set = BitSet.valueOf(new long[] {cores});
    StringJoiner text = new StringJoiner(",");
    for (int first = set.nextSetBit(0);
        first >= 0;
        first = set.nextSetBit(set.nextClearBit(first))) {
      int last = set.nextClearBit(first) - 1;
      text.add(first == last ? "" + first : first + "-" + last);
    }
    return text.toString();
  }
}
