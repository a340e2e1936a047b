package dev.fenceline.stress;

import static dev.fenceline.sim.Simulator.inParallel;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Named.named;

import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.sim.Model;
import dev.fenceline.sim.Report;
import dev.fenceline.sim.Simulator;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * No wake-up of a {@link ParkingQueue} is lost. If one were, the simulator would find a deadlock.
 */
class WakeUpsTest {
  private static final int PREEMPTIONS = Evidence.DEEP ? 2 : 1;

  private static Named<Simulator.Body> test(String name, Simulator.Body body) {
    return named(name, body);
  }

  private static void twoPutters(Consumer<BlockingQueue<Integer>> makeRoom) {
    BlockingQueue<Integer> queue = Queues.holding(new ParkingQueue<>(2), 1, 2);
    inParallel(() -> queue.put(3), () -> queue.put(4), () -> makeRoom.accept(queue));
  }

  /** If the one who may give up gets the element, it passes it on. */
  private static void besideOneWhoGivesUp(long millis, boolean isInterrupted) {
    BlockingQueue<Integer> queue = new ParkingQueue<>();
    Thread quitter =
        new Thread(
            () -> {
              try {
                Optional.ofNullable(queue.poll(millis, MILLISECONDS)).ifPresent(queue::add);
              } catch (InterruptedException expected) {
                // It took nothing.
              }
            });
    quitter.start();
    inParallel(
        queue::take,
        () -> {
          if (isInterrupted) {
            quitter.interrupt();
          }
          queue.add(1);
        });
  }

  static Stream<Named<Simulator.Body>> programs() {
    return Stream.of(
        test(
            "two elements for two takers",
            () -> {
              BlockingQueue<Integer> queue = new ParkingQueue<>();
              inParallel(queue::take, queue::take, () -> queue.addAll(List.of(1, 2)));
            }),
        test(
            "two elements through one place",
            () -> {
              BlockingQueue<Integer> queue = new ParkingQueue<>(1);
              inParallel(
                  () -> {
                    queue.put(1);
                    queue.put(2);
                  },
                  () -> assertEquals(12, 10 * queue.take() + queue.take()));
            }),
        test("a timeout", () -> besideOneWhoGivesUp(10, false)),
        test("an interrupt", () -> besideOneWhoGivesUp(Long.MAX_VALUE, true)),
        test("room by removals", () -> twoPutters(queue -> queue.removeIf(element -> element < 3))),
        test("room by drainTo", () -> twoPutters(queue -> queue.drainTo(new ArrayDeque<>(), 2))),
        test("room by clear", () -> twoPutters(BlockingQueue::clear)));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void everyWaiterGetsThrough(Simulator.Body program) {
    Report report =
        new Simulator()
            .models(Model.JAVA)
            .preemptions(PREEMPTIONS)
            .timeLimit(Duration.ofMinutes(5))
            .check(program)
            .assertPassed();
    if (Evidence.DEEP) {
      System.out.printf("Wake-ups: %,d executions%n", report.executions(Model.JAVA));
    }
  }
}
