package dev.fenceline.bench.report;

import dev.fenceline.bench.AccumulatorSum;
import dev.fenceline.bench.AdderAdd;
import dev.fenceline.bench.AdderLimit;
import dev.fenceline.bench.CounterIncrement;
import dev.fenceline.bench.CounterUpdate;
import dev.fenceline.bench.DoubleAdderAdd;
import dev.fenceline.bench.ManyAdders;
import dev.fenceline.bench.MarkableCas;
import dev.fenceline.bench.ObjectPool;
import dev.fenceline.bench.PaddedCounters;
import dev.fenceline.bench.QueueHandOff;
import dev.fenceline.bench.QueueOfferPoll;
import dev.fenceline.bench.SeqLockRead;
import dev.fenceline.bench.StampedCas;
import dev.fenceline.bench.VirtualThreads;
import dev.fenceline.bench.blocking.Crowd;
import dev.fenceline.bench.blocking.Pool;
import dev.fenceline.bench.blocking.SpacedTasks;
import dev.fenceline.bench.blocking.WakeUp;
import dev.fenceline.bench.bounded.ArrayBatches;
import dev.fenceline.bench.bounded.Batches;
import dev.fenceline.bench.bounded.Contender;
import dev.fenceline.bench.bounded.HandOff;
import dev.fenceline.bench.bounded.ManyProducers;
import dev.fenceline.bench.bounded.OfferPoll;
import dev.fenceline.bench.bounded.RoundTrip;
import dev.fenceline.bench.hosts.AsyncLogging;
import dev.fenceline.bench.hosts.EventLoop;
import dev.fenceline.bench.hosts.Json;
import dev.fenceline.bench.hosts.Metrics;
import dev.fenceline.bench.hosts.Routing;
import dev.fenceline.bench.striped.Borrowing;
import dev.fenceline.bench.striped.Locking;
import dev.fenceline.bench.striped.Recording;
import dev.fenceline.bench.unbounded.Unbounded;
import dev.fenceline.bench.unbounded.UnboundedQueues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** Every comparison, with its targets, for a machine of a given size. */
public final class Catalogue {
  private static final double NO_TARGET = 0;
  private static final double NO_WORSE = 1;

  /** What backoff must gain for two threads in a tight loop. */
  private static final double TIGHT_LOOP = 2.5;

  /** What it may cost them when they have work: a fifth in fairness, and twice the p99. */
  private static final double FAIRNESS = 0.8;

  private static final double TAIL_LATENCY = 0.5;

  /** A tenth slower, which is what the safety of a check, or of a promise kept, may cost. */
  private static final double NEARLY = 0.9;

  private static final int CROWD = 8;
  private static final int OVERSUBSCRIBED = 64;
  private static final int SERVER_POOL = 200;
  private static final int FIRST_JAVA_WITH_VIRTUAL_THREADS = 21;

  private static final String LINKED = "ConcurrentLinkedQueue";

  /** A benchmark with its parameters, before threads and targets are chosen. */
  private record Work(
      String name, Field field, String peer, Class<?> benchmark, Map<String, String> params) {
    Work(String name, String peer, Class<?> benchmark) {
      this(name, Field.JDK, peer, benchmark, Map.of());
    }

    static Work bounded(Contender.Kind kind, String name, Class<?> benchmark) {
      return new Work(kind + " " + name, Field.JCTOOLS, "", benchmark, Map.of("kind", kind.name()));
    }

    static Work unbounded(Unbounded kind, String name, Field field) {

      return new Work(
          "unbounded " + kind + " " + name,
          field,
          kind.peer,
          UnboundedQueues.class,
          Map.of("kind", kind.name()));
    }

    Work with(String label, String param, String value) {
      Map<String, String> more = new HashMap<>(params);
      more.put(param, value);
      return new Work(name + ", " + label, field, peer, benchmark, more);
    }

    Work against(Field rivals, String newName) {
      return new Work(newName, rivals, peer, benchmark, params);
    }

    Work spaced() {
      return with("with work", "work", "50");
    }

    Comparison on(int threads, Map<Measure, Double> targets) {
      return new Comparison(name, field, peer, benchmark, threads, params, targets);
    }
  }

  private static final Work UPDATE = new Work("counter update", "AtomicLong", CounterUpdate.class);
  private static final Work LINKED_PAIR =
      new Work("linked queue offer+poll", LINKED, QueueOfferPoll.class);
  private static final Work MPMC_PAIR =
      Work.bounded(Contender.Kind.MPMC, "offer+poll", OfferPoll.class);

  /** The works that backoff is judged by. */
  private static final List<Work> CONTENDED = List.of(UPDATE, LINKED_PAIR, MPMC_PAIR);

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
    catalogue.addBlocking();
    catalogue.addUnbounded();
    catalogue.addPools();
    catalogue.addStriped();
    catalogue.addHosts();
    catalogue.addAgainstTheLimit(Field.OWN_SLOT, "slot", "long[]");
    catalogue.addAgainstTheLimit(Field.OWN_FIELD, "field", "long");
    return List.copyOf(catalogue.all);
  }

  /** Returns the works that backoff is judged by, on two threads, without work and with it. */
  static List<Comparison> contended() {
    return CONTENDED.stream()
        .flatMap(work -> List.of(work, work.spaced()).stream())
        .map(work -> work.on(2, Map.of(Measure.FAIRNESS, NO_TARGET)))
        .toList();
  }

  private void addAgainstTheJdk() {
    addLoads(new Work("adder add", "LongAdder", AdderAdd.class), CROWD, SERVER_POOL);
    Work doubles = new Work("double adder", "DoubleAdder", DoubleAdderAdd.class);
    add(doubles, 1, 2.0);
    addPair(doubles, 2.0);
    add(doubles.spaced(), 2, NO_WORSE);
    add(doubles, OVERSUBSCRIBED, NO_WORSE);
    add(doubles, SERVER_POOL, NO_WORSE);
    addLoads(new Work("counter increment", "AtomicLong", CounterIncrement.class));
    addLoads(UPDATE, CROWD);
    addLoads(new Work("stamped CAS", "AtomicStampedReference", StampedCas.class));
    addLoads(new Work("markable CAS", "AtomicMarkableReference", MarkableCas.class));
    addLoads(LINKED_PAIR, CROWD);
    Work handOff = new Work("linked queue hand-off", LINKED, QueueHandOff.class);
    addPair(handOff, NO_WORSE);
    addPair(handOff.spaced(), NO_WORSE);
    for (int threads : List.of(1, 2)) {
      add(new Work("100,000 adders", "LongAdder", ManyAdders.class), threads, NO_WORSE);
    }
    add(
        new Work("256 adders", Field.JDK, "LongAdder", ManyAdders.class, Map.of("adders", "256")),
        1,
        NO_WORSE);
    addLoads(new Work("accumulator sum", "LongAccumulator", AccumulatorSum.class));
    addPair(new Work("padded counters", "AtomicLongArray", PaddedCounters.class), NO_WORSE);
    for (int threads : upToTheCpus(1)) {
      add(new Work("seqlock read", "StampedLock", SeqLockRead.class), threads, NO_WORSE);
    }
    if (Runtime.version().feature() >= FIRST_JAVA_WITH_VIRTUAL_THREADS) {
      addVirtual("add", "LongAdder");
      addVirtual("updateAndGet", "AtomicLong");
      addVirtual("offerThenPoll", LINKED);
    }
  }

  private void addVirtual(String operation, String peer) {
    Work work = new Work("virtual threads", peer, VirtualThreads.class);
    add(work.with(operation, "operation", operation), 1, NO_WORSE);
  }

  private void addAgainstJcTools() {
    for (Contender.Kind kind : Contender.Kind.values()) {
      add(Work.bounded(kind, "offer+poll", OfferPoll.class), 1, NO_WORSE);
      Work handOff = Work.bounded(kind, "hand-off", HandOff.class);
      addPair(handOff, NO_WORSE);
      addPair(handOff.with("tenured", "tenured", "true"), NO_WORSE);
      addPair(handOff.spaced(), NO_WORSE);
      Work batches = Work.bounded(kind, "batches", ArrayBatches.class);
      addPair(batches, NEARLY);
      addPair(batches.with("tenured", "tenured", "true"), 3);
      // MpmcQueue.drain keeps a promise that its peer does not make, for a CAS an element.
      addPair(
          Work.bounded(kind, "batches, callbacks", Batches.class),
          kind == Contender.Kind.MPMC ? NO_TARGET : NEARLY);
      if (cpus >= 2) {
        all.add(
            Work.bounded(kind, "round trip", RoundTrip.class)
                .on(2, Map.of(Measure.MEDIAN, NO_WORSE, Measure.P99, NO_WORSE)));
      }
    }
    for (int producers : new TreeSet<>(List.of(2, Math.max(2, cpus - 1)))) {
      Work work = Work.bounded(Contender.Kind.MPSC, "many producers", ManyProducers.class);
      add(work, producers + 1, NO_WORSE);
    }
    addThreads(MPMC_PAIR, upToTheCpus(2));
  }

  private void addBlocking() {
    Work pool = new Work("blocking, executor", Field.BLOCKING, "", Pool.class, Map.of());
    for (int workers : new TreeSet<>(List.of(1, cpus, CROWD))) {
      addWithCpuTime(pool.with("pool of " + workers, "workers", "" + workers), 2.0);
    }
    addWithCpuTime(pool.with("pool of " + cpus, "workers", "" + cpus).spaced(), NO_WORSE);
    Work crowd = new Work("blocking, put and take", Field.BLOCKING, "", Crowd.class, Map.of());
    addWithCpuTime(crowd.with("8 and 8", "virtual", "false"), NO_WORSE);
    if (Runtime.version().feature() >= FIRST_JAVA_WITH_VIRTUAL_THREADS) {
      addWithCpuTime(crowd.with("10,000 virtual", "virtual", "true"), NO_WORSE);
    }
    double tenthSlower = 0.91;
    for (String micros : List.of("10", "30")) {
      Work spaced = new Work("blocking, executor", Field.BLOCKING, "", SpacedTasks.class, Map.of());
      all.add(
          spaced
              .with("tasks " + micros + " us apart", "micros", micros)
              .on(1, Map.of(Measure.CPU, tenthSlower)));
    }
    all.add(
        new Work("blocking, wake-up", Field.LINKED_BLOCKING, "", WakeUp.class, Map.of())
            .on(1, Map.of(Measure.MEDIAN, tenthSlower, Measure.P99, tenthSlower)));
  }

  private void addWithCpuTime(Work work, double target) {
    all.add(work.on(1, Map.of(Measure.THROUGHPUT, target, Measure.CPU, NO_TARGET)));
  }

  private void addUnbounded() {
    for (Unbounded kind : Unbounded.values()) {
      Work pair = Work.unbounded(kind, "offer+poll", Field.UNBOUNDED_PAIR);
      add(pair, 1, NO_WORSE);
      if (kind == Unbounded.MPMC) {
        addPair(pair.spaced(), NO_WORSE);
      }
      Work handOff = Work.unbounded(kind, "hand-off", Field.UNBOUNDED_HAND_OFF);
      addPair(handOff, 1.2);
      addPair(handOff.spaced(), NO_WORSE);
    }
  }

  private void addPools() {
    for (String kind : List.of("MPMC", "unbounded MPMC")) {
      Map<String, String> params = Map.of("bounded", "" + kind.equals("MPMC"));
      Work work =
          new Work(kind + " as a pool", Field.POOL, "ArrayBlockingQueue", ObjectPool.class, params);
      add(work.spaced(), 2, NEARLY);
      add(work.spaced(), 2 * CROWD, NEARLY);
    }
  }

  private void addStriped() {
    Work record = new Work("histogram", Field.RECORDER, "", Recording.class, Map.of());
    addTrio(record, 3, 20, 20);
    addSpacedPair(record, NO_TARGET, NO_TARGET);
    Work local = record.against(Field.THREAD_LOCAL_RECORDER, "histogram over a thread's own");
    addTrio(local, 1.5, 2, 2);
    addSpacedPair(local, NO_WORSE, NO_WORSE);
    Work pool = new Work("pool", Field.QUEUES_AS_POOLS, "", Borrowing.class, Map.of());
    addTrio(pool, 1.3, 3, 3);
    addSpacedPair(pool, NO_TARGET, NO_TARGET);
    Work lock = new Work("read lock", Field.READ_LOCKS, "", Locking.class, Map.of());
    addTrio(lock, 1.5, 5, 5);
    addSpacedPair(lock, NO_TARGET, NO_TARGET);
    Work rare = lock.with("0.1% writes", "writesPerThousand", "1");
    addTrio(rare, 1.2, 2, 1.3);
    addSpacedPair(rare, 1.2, NO_WORSE);
    for (int percent : List.of(5, 50)) {
      Work frequent =
          lock.against(Field.REENTRANT_LOCK, lock.name)
              .with(percent + "% writes", "writesPerThousand", "" + 10 * percent);
      addTrio(frequent, NEARLY, NEARLY, NEARLY);
      addSpacedPair(frequent, NEARLY, NEARLY);
    }
    for (Work work : List.of(record, pool, lock)) {
      addSpacedPair(work.against(Field.UNSHARED, work.name + " over the limit"), NEARLY, NEARLY);
    }
  }

  private void addTrio(Work work, double alone, double pair, double crowd) {
    add(work, 1, alone);
    addPair(work, pair);
    add(work, 2 * CROWD, crowd);
  }

  private void addSpacedPair(Work work, double pair, double crowd) {
    addPair(work.spaced(), pair);
    add(work.spaced(), 2 * CROWD, crowd);
  }

  private void addHosts() {
    for (Work host :
        List.of(
            new Work("Dropwizard timer", Field.DROPWIZARD, "", Metrics.class, Map.of()),
            new Work("Jackson writer", Field.JACKSON, "", Json.class, Map.of()),
            new Work("locked map", Field.LOCKED_MAP, "", Routing.class, Map.of()))) {
      add(host.spaced(), 1, NO_TARGET);
      addSpacedPair(host, NO_TARGET, NO_TARGET);
      addPair(host.with("with much work", "work", "1000"), NO_TARGET);
      if (Runtime.version().feature() >= FIRST_JAVA_WITH_VIRTUAL_THREADS) {
        add(host.spaced().with("virtual", "virtual", "true"), 1, NO_TARGET);
      }
    }
    Work loop =
        new Work(
            "Netty event loop", Field.NETTY, "MpscUnboundedArrayQueue", EventLoop.class, Map.of());
    Work log = new Work("Log4j async appender", Field.LOG4J, "", AsyncLogging.class, Map.of());
    for (int producers : List.of(1, 2)) {
      add(loop, producers, NO_WORSE);
      add(loop.spaced(), producers, NO_WORSE);
      add(log, producers, NO_WORSE);
    }
  }

  private void addAgainstTheLimit(Field field, String line, String peer) {
    Work work = new Work("adder over a plain " + line, field, peer, AdderLimit.class, Map.of());
    add(work, 1, 0.8);
    addPair(work, 0.65);
  }

  /** One thread and two, as many as the machine has CPUs for, and too many. */
  private void addLoads(Work work, Integer... more) {
    SortedSet<Integer> counts = upToTheCpus(1);
    counts.addAll(List.of(2, OVERSUBSCRIBED));
    counts.addAll(List.of(more));
    addThreads(work, counts);
  }

  private void addThreads(Work work, SortedSet<Integer> counts) {
    boolean judgesBackoff = CONTENDED.contains(work);
    for (int threads : counts) {
      add(work, threads, judgesBackoff && threads == 2 ? TIGHT_LOOP : NO_WORSE);
    }
    if (judgesBackoff) {
      all.add(
          work.spaced().on(2, Map.of(Measure.THROUGHPUT, NO_WORSE, Measure.FAIRNESS, FAIRNESS)));
      all.add(work.spaced().on(2, Map.of(Measure.P99, TAIL_LATENCY)));
    } else {
      add(work.spaced(), 2, NO_WORSE);
    }
  }

  private SortedSet<Integer> upToTheCpus(int fewest) {
    SortedSet<Integer> counts = new TreeSet<>(List.of(Math.max(fewest, cpus)));
    for (int threads = fewest; threads < cpus; threads *= 2) {
      counts.add(threads);
    }
    return counts;
  }

  /** Two threads that need a CPU each, or the row would measure the scheduler. */
  private void addPair(Work work, double target) {
    if (cpus >= 2) {
      add(work, 2, target);
    }
  }

  private void add(Work work, int threads, double target) {
    all.add(work.on(threads, Map.of(Measure.THROUGHPUT, target)));
  }
}
