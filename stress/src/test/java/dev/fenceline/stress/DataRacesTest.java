package dev.fenceline.stress;

import static dev.fenceline.sim.Simulator.inParallel;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fenceline.queue.BatchQueue;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.MpscQueue;
import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.queue.SpscQueue;
import dev.fenceline.queue.UnboundedMpmcQueue;
import dev.fenceline.queue.UnboundedMpscQueue;
import dev.fenceline.sim.Model;
import dev.fenceline.sim.Simulator;
import dev.fenceline.striped.RarePaths;
import dev.fenceline.striped.StripedAdder;
import dev.fenceline.striped.StripedDoubleAdder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A user's test that fails on data races finds none in the primitives. */
class DataRacesTest {
  enum Kind {
    SPSC,
    MPSC,
    MPMC,
    UNBOUNDED_MPSC,
    UNBOUNDED_MPMC,
    PARKING,
    LINKED;

    /** The next element but one starts a lap, or a chunk. */
    Queue<Integer> create(int capacity) {
      return Queues.worn(
          switch (this) {
            case SPSC -> new SpscQueue<>(capacity);
            case MPSC -> new MpscQueue<>(capacity);
            case MPMC -> new MpmcQueue<>(capacity);
            case UNBOUNDED_MPSC -> new UnboundedMpscQueue<>();
            case UNBOUNDED_MPMC -> new UnboundedMpmcQueue<>();
            case PARKING -> new ParkingQueue<>(capacity);
            case LINKED -> new MichaelScottQueue<Integer>();
          },
          7);
    }
  }

  private static void hasNoRace(Simulator.Body program) {
    new Simulator()
        .models(Model.JAVA)
        .failOnRaces(true)
        .clockJumps(false) // they only shorten a spin, and multiply the executions by fifteen
        .preemptions(2)
        .check(program)
        .assertPassed();
  }

  @ParameterizedTest
  @EnumSource
  void singleElements(Kind kind) {
    hasNoRace(
        () -> {
          Queue<Integer> queue = kind.create(1);
          inParallel(
              () -> {
                queue.offer(1);
                queue.offer(2);
                queue.offer(3);
              },
              () -> {
                queue.poll();
                queue.poll();
                queue.forEach(element -> {});
              });
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"MPMC", "UNBOUNDED_MPMC", "PARKING", "LINKED"})
  void twoThreadsAtEachEnd(Kind kind) {
    hasNoRace(
        () -> {
          Queue<Integer> queue = Queues.holding(kind.create(3), 1);
          inParallel(
              () -> queue.offer(queue.remove()),
              () -> queue.offer(queue.offer(2) ? queue.remove() : 0));
        });
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"PARKING", "LINKED"})
  void shortBatches(Kind kind) {
    hasNoRace(
        () -> {
          BatchQueue<Integer> queue = (BatchQueue<Integer>) kind.create(3);
          inParallel(
              () -> queue.fill(() -> 3, queue.offerFrom(new Integer[] {1, 2})),
              () -> queue.drain(element -> {}, 1 + queue.pollInto(new Integer[2])));
        });
  }

  /** Its plain copies are ordered by its first slot. */
  @ParameterizedTest
  @EnumSource(names = {"SPSC", "MPSC"})
  void aLongBatchToOneConsumer(Kind kind) {
    hasNoRace(
        () -> {
          BatchQueue<Integer> queue = (BatchQueue<Integer>) kind.create(20);
          Integer[] sent = new Integer[18];
          Arrays.setAll(sent, i -> i);
          Integer[] received = new Integer[18];
          inParallel(
              () -> assertEquals(18, queue.offerFrom(sent)),
              () -> {
                for (int i = queue.pollInto(received) - 1; i >= 0; i--) {
                  assertEquals(i, received[i]);
                }
              });
        });
  }

  @Test
  void waitsRemovalsAndDrains() {
    hasNoRace(
        () -> {
          BlockingQueue<Integer> queue =
              Queues.holding((BlockingQueue<Integer>) Kind.PARKING.create(2), 1, 2);
          inParallel(
              () -> queue.put(3),
              () -> queue.remove(2),
              () -> queue.drainTo(new ArrayDeque<>(), 1));
        });
  }

  @Test
  void theOtherStripedClasses() {
    hasNoRace(
        () -> {
          StripedAdapters.Histogram histogram = new StripedAdapters.Histogram();
          inParallel(
              () -> histogram.addAsOwner(1), () -> histogram.add(1), histogram::sumThenReset);
        });
    hasNoRace(
        () -> {
          StripedAdapters.Pool pool = new StripedAdapters.Pool();
          inParallel(pool::use, pool::use, pool::closeFirst);
        });
    hasNoRace(
        () -> {
          StripedAdapters.LockedPoint point = new StripedAdapters.LockedPoint();
          inParallel(() -> point.move(1), point::whereAgain, point::where);
        });
  }

  @Test
  void adders() {
    hasNoRace(
        () -> {
          StripedAdder longs = RarePaths.withTable(new StripedAdder());
          inParallel(() -> RarePaths.claimSeat(longs), longs::increment);
        });
    hasNoRace(
        () -> {
          StripedDoubleAdder doubles = new StripedDoubleAdder();
          RarePaths.fillRing(doubles);
          inParallel(() -> RarePaths.addAsOwner(doubles, 1), doubles::sum);
        });
  }
}
