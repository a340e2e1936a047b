package dev.fenceline.sim.jvm;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Request;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Turns loops into waits, by looking at a thread each time that it reaches the head of one.
 *
 * <p>If it is in the state that it was in on an earlier lap, and has stored nothing since, it
 * spins, and cutting it off loses nothing. A loop that counts its laps, backs off or takes a lock
 * never passes that test. Once such a loop has made the same requests and had the same answers
 * twice, a fork of the thread runs ahead on those answers. If the fork never gets out, the thread
 * spins. If it does so after many laps, the thread skips them.
 */
final class Laps {
  /** A loop that ends within this many more laps is run in full. */
  private static final int FEW_LAPS = 8;

  /** How many earlier laps a state is compared with. */
  private static final int MEMORY = 8;

  /** Instructions after which a loop is taken to be endless, until that would fail the test. */
  private static final long HASTY = 200_000;

  private static final long PATIENT = 20_000_000;

  private static final int ENDLESS = -1;

  /** A request that the thread has made, and its answer. */
  record Exchange(Request request, long answer, IndexSet taint) {}

  /** The thread at a loop head. */
  static final class Arrival {
    final int head;
    final int exchanges;
    final long state;
    @Nullable Arrival earlier;

    /** How many more laps are known to be followed by an exit. */
    int reprieve;

    Arrival(int head, int exchanges, long state, @Nullable Arrival earlier) {
      this.head = head;
      this.exchanges = exchanges;
      this.state = state;
      this.earlier = earlier;
    }
  }

  /** The thread spins in the requests from {@code since} on. {@code doubt} is as in a stall. */
  record Spin(int since, int doubt, boolean endless) {}

  private final VmThread thread;
  private final Interpreter interpreter;
  private final Sharing sharing;
  final List<Exchange> exchanges = new ArrayList<>();
  int stores;
  private int lastStore = -1;
  private long instructionsAtLastExchange;

  Laps(VmThread thread, Interpreter interpreter, Sharing sharing) {
    this.thread = thread;
    this.interpreter = interpreter;
    this.sharing = sharing;
  }

  void record(Exchange exchange) {
    if (stored(exchange).isPresent()) {
      lastStore = exchanges.size();
      stores++;
    }
    exchanges.add(exchange);
    instructionsAtLastExchange = thread.instructions;
  }

  /** Called at a loop head. Returns null if the thread should go on. */
  @Nullable Spin arrive() {
    Frame frame = thread.frame();
    Arrival now = new Arrival(frame.next, exchanges.size(), stateOf(thread), frame.arrivals);
    frame.arrivals = now;
    List<Arrival> earlier = earlierArrivals(now);
    for (Arrival then : earlier) {
      if (then.state == now.state && lastStore < then.exchanges) {
        return new Spin(then.exchanges, 0, false);
      }
    }
    if (thread.instructions - instructionsAtLastExchange > HASTY) {
      int doubt = doubtAbout(0);
      if (doubt != 0 || thread.instructions - instructionsAtLastExchange > PATIENT) {
        return new Spin(now.exchanges, doubt, true);
      }
    }
    if (!earlier.isEmpty() && earlier.get(0).reprieve > 0) {
      now.reprieve = earlier.get(0).reprieve - 1;
      return null;
    }
    return earlier.size() >= 2 && repeats(earlier.get(1).exchanges, earlier.get(0).exchanges)
        ? lookAhead(now, earlier.get(0).exchanges)
        : null;
  }

  /** Returns those at the same head, latest first, and forgets any beyond {@link #MEMORY}. */
  private static List<Arrival> earlierArrivals(Arrival now) {
    List<Arrival> found = new ArrayList<>(MEMORY);
    for (Arrival later = now, each = now.earlier; each != null; each = each.earlier) {
      if (each.head == now.head && found.size() == MEMORY) {
        later.earlier = each.earlier;
        break;
      } else if (each.head == now.head) {
        found.add(each);
      }
      later = each;
    }
    return found;
  }

  private int doubtAbout(int loop) {
    int fact = Facts.of(Facts.Kind.LONG_LOOP, loop);
    return thread.vm.facts.holds(fact) ? 0 : fact;
  }

  private static long stateOf(VmThread thread) {
    Frame frame = thread.frame();
    long hash = thread.privateState();
    for (int local : requireNonNull(frame.code.liveAtLoopHead[frame.next])) {
      hash = Hashes.mix(hash, frame.values[local]);
    }
    for (int slot = frame.method.node.maxLocals; slot < frame.top; slot++) {
      hash = Hashes.mix(hash, frame.values[slot]);
    }
    return hash;
  }

  /** Whether the last two laps are alike, and leave memory as they expect to find it. */
  private boolean repeats(int first, int second) {
    int length = second - first;
    if (length == 0 || exchanges.size() - second != length) {
      return false;
    }
    Map<Location, Long> found = new HashMap<>();
    Map<Location, Long> left = new HashMap<>();
    for (int i = 0; i < length; i++) {
      Exchange exchange = exchanges.get(second + i);
      Exchange before = exchanges.get(first + i);
      if (exchange.answer != before.answer || !isAlike(exchange.request, before)) {
        return false;
      }
      if (exchange.request instanceof Request.Access access) {
        if (!(access instanceof Request.Store) && !left.containsKey(access.location())) {
          found.putIfAbsent(access.location(), exchange.answer);
        }
        stored(exchange).ifPresent(value -> left.put(access.location(), value));
      }
    }
    return found.entrySet().stream()
        .allMatch(
            read -> read.getValue().equals(left.getOrDefault(read.getKey(), read.getValue())));
  }

  private static boolean isAlike(Request request, Exchange earlier) {
    if (request.getClass() != earlier.request.getClass()) {
      return false;
    }
    if (request instanceof Request.Access access
        && earlier.request instanceof Request.Access other) {
      return access.location() == other.location()
          && access.mode() == other.mode()
          && stored(new Exchange(request, earlier.answer, earlier.taint)).equals(stored(earlier));
    }
    return !(request instanceof Request.Barrier barrier)
        || barrier.fence() == ((Request.Barrier) earlier.request).fence();
  }

  private static OptionalLong stored(Exchange exchange) {
    if (exchange.request instanceof Request.Modify modify
        && modify.update().appliesTo(exchange.answer)) {
      return OptionalLong.of(modify.update().apply(exchange.answer));
    }
    return exchange.request instanceof Request.Store store
        ? OptionalLong.of(store.value())
        : OptionalLong.empty();
  }

  private @Nullable Spin lookAhead(Arrival now, int since) {
    List<Exchange> lap = List.copyOf(exchanges.subList(since, exchanges.size()));
    int doubt = doubtAbout(thread.frame().method.hash);
    VmThread fork = thread.fork(sharing);
    long budget = doubt == 0 ? PATIENT : HASTY;
    int laps = repeat(lap, fork, interpreter.forking(fork), Integer.MAX_VALUE, budget);
    if (laps != ENDLESS && laps <= FEW_LAPS) {
      now.reprieve = laps;
      return null;
    }
    thread.vm.bounds.add(Bound.IDLE_LAPS);
    if (laps == ENDLESS) {
      return new Spin(since, fork.instructions > budget ? doubt : 0, false);
    }
    repeat(lap, thread, interpreter, laps, Long.MAX_VALUE);
    instructionsAtLastExchange = thread.instructions;
    return null;
  }

  /**
   * Runs a thread on the lap's answers, and returns how many whole laps it made before it strayed.
   */
  @CanIgnoreReturnValue
  private static int repeat(
      List<Exchange> lap, VmThread runner, Interpreter interpreter, int most, long budget) {
    Frame frame = runner.frame();
    int head = frame.next;
    long state = stateOf(runner);
    long lapStart = runner.instructions;
    int laps = 0;
    for (int position = 0; laps < most; ) {
      Interpreter.Stop stop = interpreter.run();
      if (stop == Interpreter.Stop.ACTION && position < lap.size()) {
        Exchange expected = lap.get(position++);
        if (!isAlike(
            requireNonNull(runner.pending).request().apply(expected.request.site()), expected)) {
          break;
        }
        interpreter.answer(expected.answer, expected.taint);
      } else if (stop != Interpreter.Stop.LOOP_HEAD) {
        break;
      } else if (runner.frame() == frame && frame.next == head && position == lap.size()) {
        long previous = state;
        state = stateOf(runner);
        if (state == previous || runner.instructions > budget) {
          return ENDLESS;
        }
        position = 0;
        lapStart = runner.instructions;
        laps++;
      } else if (runner.instructions - lapStart > PATIENT) {
        break; // it has left for another loop, which makes no requests
      }
    }
    return laps;
  }
}
