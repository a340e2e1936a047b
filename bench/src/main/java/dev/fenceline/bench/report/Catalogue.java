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
import dev.fenceline.bench.SeqLockRead;
import dev.fenceline.bench.StampedCas;
import dev.fenceline.bench.VirtualThreads;
import dev.fenceline.bench.bounded.Batches;
import dev.fenceline.bench.bounded.Contender;
import dev.fenceline.bench.bounded.HandOff;
import dev.fenceline.bench.bounded.ManyProducers;
import dev.fenceline.bench.bounded.OfferPoll;
import dev.fenceline.bench.bounded.RoundTrip;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** Every comparison, with its target, for a machine of a given size. */
public final class Catalogue {
  /** The least ratio that we accept where a design has no reason to win. */
  private static final double NO_WORSE = 0.9;

  /** No more than 1.1 times the rival's time. */
  private static final double LATENCY = 0.91;

  private static final int OVERSUBSCRIBED = 64;
  private static final int FIRST_JAVA_WITH_VIRTUAL_THREADS = 21;
  private static final Map<String, String> SPACED = Map.of("work", "50");

  private final List<Comparison> all = new ArrayList<>();
  private final int cpus;

  private Catalogue(int cpus) {
    this.cpus = cpus;
  }

  /** Returns every comparison that this JVM and machine can run. */
  public static List<Comparison> all() {
    return of(Runtime.getRuntime().availableProcessors());
  }

  static List<Comparison> of(int cpus) {
    Catalogue catalogue = new Catalogue(cpus);
    catalogue.addAgainstTheJdk();
    catalogue.addAgainstJcTools();
    return List.copyOf(catalogue.all);
  }

  private void addAgainstTheJdk() {
    addLoads("adder add", AdderAdd.class, Map.of(1, 3.5, 2, 3.5, 8, 2.0));
    addLoads("counter increment", CounterIncrement.class, Map.of(1, 0.95, 2, 0.95));
    addLoads("counter update", CounterUpdate.class, Map.of(1, 0.95, 2, 2.5, 8, 2.0));
    addLoads("stamped CAS", StampedCas.class, Map.of(1, 0.95, 2, 0.95));
    addLoads("markable CAS", MarkableCas.class, Map.of(1, 1.25, 2, 1.5));
    addLoads("linked queue offer+poll", QueueOfferPoll.class, Map.of(1, 1.2, 2, 3.0, 8, 2.0));
    addPair("linked queue hand-off", QueueHandOff.class, Map.of(), 1.3);
    addPair("linked queue hand-off, with work", QueueHandOff.class, SPACED, NO_WORSE);
    add("100,000 adders", ManyAdders.class, 1, Map.of(), NO_WORSE);
    add("100,000 adders", ManyAdders.class, 2, Map.of(), NO_WORSE);
    addLoads("accumulator sum", AccumulatorSum.class, Map.of());
    addPair("padded counters", PaddedCounters.class, Map.of(), 0);
    for (int threads : upToTheCpus(1)) {
      add("seqlock read", SeqLockRead.class, threads, Map.of(), 1);
    }
    if (Runtime.version().feature() >= FIRST_JAVA_WITH_VIRTUAL_THREADS) {
      for (String operation : List.of("add", "updateAndGet", "offerThenPoll")) {
        Map<String, String> params = Map.of("operation", operation);
        add("virtual threads, " + operation, VirtualThreads.class, 1, params, NO_WORSE);
      }
    }
  }

  private void addAgainstJcTools() {
    for (Contender.Kind each : Contender.Kind.values()) {
      String kind = each.name();
      Map<String, String> plain = Map.of("kind", kind);
      add(kind + " offer+poll", OfferPoll.class, 1, plain, 1);
      addPair(kind + " hand-off", HandOff.class, plain, 1.1);
      addPair(
          kind + " hand-off, tenured", HandOff.class, Map.of("kind", kind, "tenured", "true"), 1.1);
      addPair(kind + " hand-off, with work", HandOff.class, Map.of("kind", kind, "work", "50"), 0);
      addPair(kind + " batches", Batches.class, plain, 1.1);
      addPair(kind + " round trip", RoundTrip.class, plain, LATENCY);
    }
    for (int producers : new TreeSet<>(List.of(2, Math.max(2, cpus - 1)))) {
      add(
          "MPSC many producers",
          ManyProducers.class,
          producers + 1,
          Map.of("kind", "MPSC"),
          producers == 2 ? 2 : 0);
    }
    for (int threads : upToTheCpus(2)) {
      add(
          "MPMC offer+poll",
          OfferPoll.class,
          threads,
          Map.of("kind", "MPMC"),
          threads == 2 ? 2 : 0);
    }
    add("MPMC offer+poll, with work", OfferPoll.class, 2, Map.of("kind", "MPMC", "work", "50"), 0);
  }

  /** The thread counts that have a target, those that the machine has CPUs for, and too many. */
  private void addLoads(String work, Class<?> benchmark, Map<Integer, Double> targets) {
    SortedSet<Integer> counts = upToTheCpus(1);
    counts.addAll(targets.keySet());
    counts.add(OVERSUBSCRIBED);
    for (int threads : counts) {
      double otherwise = threads == OVERSUBSCRIBED ? NO_WORSE : 0;
      add(work, benchmark, threads, Map.of(), targets.getOrDefault(threads, otherwise));
    }
    add(work + ", with work", benchmark, 2, SPACED, NO_WORSE);
  }

  private SortedSet<Integer> upToTheCpus(int fewest) {
    SortedSet<Integer> counts = new TreeSet<>(List.of(Math.max(fewest, cpus)));
    for (int threads = fewest; threads < cpus; threads *= 2) {
      counts.add(threads);
    }
    return counts;
  }

  /** Two threads that spin for each other, which on one CPU would measure the scheduler. */
  private void addPair(String work, Class<?> benchmark, Map<String, String> params, double target) {
    if (cpus >= 2) {
      add(work, benchmark, 2, params, target);
    }
  }

  private void add(
      String work, Class<?> benchmark, int threads, Map<String, String> params, double target) {
    all.add(new Comparison(work, benchmark, threads, params, target));
  }
}
