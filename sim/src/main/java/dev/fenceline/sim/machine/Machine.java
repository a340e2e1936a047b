package dev.fenceline.sim.machine;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One run of a program, with a core for each thread. Whichever part is due first acts next. */
public final class Machine {
  private static final int MAX_REQUESTS_PER_THREAD = 10_000;

  final Blueprint blueprint;
  final Observer observer;
  final Bus bus;
  final Calendar calendar;
  double travelTime;

  private final Program program;
  private final int offsetBits;
  private final List<Core> cores = new ArrayList<>();
  private final PriorityQueue<Agent> agenda = new PriorityQueue<>();
  private final Set<Core> sleepers = new LinkedHashSet<>();
  private final List<Location> warm;

  /** Null in a steady run. */
  private final @Nullable SplittableRandom random;

  private final SplittableRandom jitter = new SplittableRandom(0);
  private final double unrest;
  private double now;
  private long tickets;

  private Machine(
      Blueprint blueprint,
      Program program,
      Observer observer,
      List<Location> warm,
      @Nullable SplittableRandom random) {
    this.blueprint = blueprint;
    this.program = program;
    this.observer = observer;
    this.warm = warm;
    this.random = random;
    this.offsetBits = Integer.numberOfTrailingZeros(blueprint.size(Blueprint.Setting.LINE_BYTES));
    this.calendar = new Calendar(this, program);
    this.bus = new Bus(this, blueprint, observer);
    double miss =
        1
            + blueprint.cycles(Blueprint.Setting.REQUEST)
            + blueprint.cycles(Blueprint.Setting.RESPONSE);
    this.unrest = random == null ? 0 : miss * (1 << random.nextInt(4));
  }

  /** Returns a machine in which no part dawdles, for threads that never spin. */
  public static Machine steady(Blueprint blueprint, Program program, Observer observer) {
    return new Machine(blueprint, program, observer, List.of(), null);
  }

  /**
   * Returns a machine whose parts dawdle at random, and whose caches start with some of {@code
   * warm}.
   */
  public static Machine restless(
      Blueprint blueprint, Program program, Observer observer, List<Location> warm, long seed) {
    return new Machine(blueprint, program, observer, warm, new SplittableRandom(seed));
  }

  /** Lets one part act, and returns false if none can. */
  public boolean step() {
    while (cores.size() < program.threads()) {
      addCore();
    }
    if (agenda.isEmpty() && calendar.skip()) {
      wakeSleepers();
    }
    Agent agent = agenda.poll();
    if (agent == null) {
      return false;
    }
    now = agent.due;
    agent.scheduled = false;
    agent.act();
    return true;
  }

  /** Runs until nothing can act, and returns false if a thread goes on too long for that. */
  public boolean finish() {
    for (long steps = 1; step(); steps++) {
      if (steps > 100L * MAX_REQUESTS_PER_THREAD
          || (steps % 1024 == 0
              && cores.stream().anyMatch(core -> core.feed.length() > MAX_REQUESTS_PER_THREAD))) {
        return false;
      }
    }
    return true;
  }

  private void addCore() {
    if (cores.size() == Blueprint.MAX_CORES) {
      throw new IllegalArgumentException(
          "the machine has " + Blueprint.MAX_CORES + " cores, and the program more threads");
    }
    Core core = new Core(this, cores.size(), new Feed(program, cores.size(), random != null));
    cores.add(core);
    for (Location location : warm) {
      if (pick(2) == 0 && core.cache.find(lineOf(location)) == null) {
        bus.serve(core, lineOf(location), false);
      }
    }
    tell(core, "starts");
    core.wakeIn(dawdle());
  }

  /** Returns the time, in cycles. */
  public double now() {
    return now;
  }

  /** Returns the request at which a thread stands. */
  public Request lastRequest(int thread) {
    return core(thread).feed.request();
  }

  public long finalValue(Location location) {
    return bus.coherentValue(location);
  }

  public long lineOf(Location location) {
    return location.address() >>> offsetBits;
  }

  List<Core> cores() {
    return cores;
  }

  Core core(int number) {
    return cores.get(number);
  }

  void schedule(Agent agent, double due) {
    agent.due = due;
    agent.ticket = tickets++;
    agent.scheduled = true;
    agenda.add(agent);
  }

  void commit(Cache.Line line, Location location, long value) {
    line.contents = line.contents.with(location, value);
    line.state = Cache.State.MODIFIED;
    wakeSleepers();
  }

  private void wakeSleepers() {
    if (!sleepers.isEmpty()) {
      sleepers.forEach(core -> core.wakeIn(dawdle()));
      sleepers.clear();
    }
  }

  void sleepUntilAStore(Core core) {
    sleepers.add(core);
  }

  double takeTravelTime() {
    double time = travelTime;
    travelTime = 0;
    return time;
  }

  /**
   * Returns how long a miss takes to reach the caches: in a steady run, from half to one and a half
   * times the setting. With one fixed time, cores settle into a lockstep that real ones cannot
   * keep, such as losing every first CAS and no second. A restless run has enough noise already.
   */
  double requestTime() {
    double mean = blueprint.cycles(Blueprint.Setting.REQUEST);
    return random == null ? mean * jitter.nextDouble(0.5, 1.5) : mean;
  }

  /** Returns how long a buffer, a queue or a starting thread lets things lie. */
  double dawdle() {
    return random == null ? 0 : unrest * random.nextDouble() * random.nextInt(3);
  }

  /** Returns how long a core stalls between two requests, which is mostly not at all. */
  double hesitate() {
    return pick(3) == 1 ? dawdle() : 0;
  }

  int pick(int options) {
    return random == null ? 0 : random.nextInt(options);
  }

  void tell(Core core, String predicate) {
    if (observer.listens()) {
      boolean ofAPart = predicate.startsWith("buffer") || predicate.startsWith("queue");
      observer.stepped(
          this, core.number, "Core " + core.number + (ofAPart ? "'s " : " ") + predicate + ".");
    }
  }
}
