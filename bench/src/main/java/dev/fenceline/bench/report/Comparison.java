package dev.fenceline.bench.report;

import dev.fenceline.bench.AccumulatorSum;
import dev.fenceline.bench.AdderAdd;
import dev.fenceline.bench.CounterIncrement;
import dev.fenceline.bench.CounterUpdate;
import dev.fenceline.bench.ManyAdders;
import dev.fenceline.bench.MarkableCas;
import dev.fenceline.bench.PaddedCounters;
import dev.fenceline.bench.QueueHandOff;
import dev.fenceline.bench.QueueOfferPoll;
import dev.fenceline.bench.StampedCas;
import dev.fenceline.bench.VirtualThreads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One benchmark's two sides under one load.
 *
 * @param work what is compared, for people
 * @param params JMH parameters
 * @param target the ratio that we hold ourselves to, or zero if there is none
 */
public record Comparison(
    String work, Class<?> benchmark, int threads, Map<String, String> params, double target) {

  /** The least ratio that we accept where a design has no reason to win. */
  private static final double NO_WORSE = 0.9;

  private static final int FIRST_JAVA_WITH_VIRTUAL_THREADS = 21;
  private static final Map<String, String> SPACED = Map.of("work", "50");

  /** Returns every comparison that this JVM can run. */
  public static List<Comparison> all() {
    List<Comparison> all = new ArrayList<>();
    addLoads(all, "adder add", AdderAdd.class, 3.5, 3.5, 2);
    addLoads(all, "counter increment", CounterIncrement.class, 0.95, 0.95, 0);
    addLoads(all, "counter update", CounterUpdate.class, 0.95, 2.5, 2);
    addLoads(all, "stamped CAS", StampedCas.class, 0.95, 0.95, 0);
    addLoads(all, "markable CAS", MarkableCas.class, 1.25, 1.5, 0);
    addLoads(all, "queue offer+poll", QueueOfferPoll.class, 1.2, 3, 2);
    all.add(new Comparison("queue hand-off", QueueHandOff.class, 2, Map.of(), 1.3));
    all.add(new Comparison("queue hand-off, with work", QueueHandOff.class, 2, SPACED, NO_WORSE));
    for (int threads = 1; threads <= 2; threads++) {
      all.add(new Comparison("100,000 adders", ManyAdders.class, threads, Map.of(), NO_WORSE));
    }
    addLoads(all, "accumulator sum", AccumulatorSum.class, 0, 0, 0);
    all.add(new Comparison("padded counters", PaddedCounters.class, 2, Map.of(), 0));
    if (Runtime.version().feature() >= FIRST_JAVA_WITH_VIRTUAL_THREADS) {
      for (String operation : List.of("add", "updateAndGet", "offerThenPoll")) {
        Map<String, String> params = Map.of("operation", operation);
        all.add(
            new Comparison(
                "virtual threads, " + operation, VirtualThreads.class, 1, params, NO_WORSE));
      }
    }
    return all;
  }

  private static void addLoads(
      List<Comparison> all, String work, Class<?> benchmark, double one, double two, double eight) {
    all.add(new Comparison(work, benchmark, 1, Map.of(), one));
    all.add(new Comparison(work, benchmark, 2, Map.of(), two));
    if (eight > 0) {
      all.add(new Comparison(work, benchmark, 8, Map.of(), eight));
    }
    all.add(new Comparison(work, benchmark, 64, Map.of(), NO_WORSE));
    all.add(new Comparison(work + ", with work", benchmark, 2, SPACED, NO_WORSE));
  }

  /** Returns the name by which a command line selects this comparison. */
  public String name() {
    return work + " x" + threads;
  }
}
