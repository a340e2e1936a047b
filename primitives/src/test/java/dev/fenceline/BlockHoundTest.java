package dev.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.atomic.CasReference;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.queue.UnboundedMpmcQueue;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.blockhound.BlockHound;
import reactor.blockhound.BlockingOperationError;

class BlockHoundTest {
  /** The lock's waits show that BlockHound was watching. */
  @Test
  void onlyAWaitForALockIsReportedOnAnEventLoop() throws Exception {
    String output = ChildJvm.run(List.of("-XX:+AllowRedefinitionToAddDeleteMethods"), Loops.class);
    assertThat(output).endsWith("done");
    assertThat(output.lines().filter(line -> line.startsWith("blocked")))
        .containsExactlyElementsOf(
            Stream.of(Waits.values()).filter(Waits::isForALock).map(w -> "blocked: " + w).toList());
  }

  public static final class Loops {
    public static void main(String[] args) throws InterruptedException {
      loseRaces(1); // loading a class reads a file
      BlockHound.install(
          builder -> builder.nonBlockingThreadPredicate(p -> t -> t.getName().equals("waiter")));
      for (Waits wait : Waits.values()) {
        Waits.Scene scene = wait.stage();
        WaitingTest.holdUp(scene, () -> onTheLoop(wait.name(), scene.waiter()));
      }
      Threads.race(2, thread -> onTheLoop("a lost race", () -> loseRaces(300_000)));
      System.out.println("done");
    }

    private static void onTheLoop(String name, Runnable task) {
      Thread.currentThread().setName("waiter");
      try {
        task.run();
      } catch (BlockingOperationError e) {
        System.out.println("blocked: " + name);
      }
    }

    private static final List<Queue<Object>> QUEUES =
        List.of(
            new MichaelScottQueue<>(),
            new MpmcQueue<>(1000),
            new UnboundedMpmcQueue<>(),
            new ParkingQueue<>());

    private static void loseRaces(int rounds) {
      CasCounter counter = new CasCounter();
      counter.updateAndGet(value -> value < 20 ? counter.incrementAndGet() + 1 : value);
      CasReference<Integer> box = new CasReference<>(0);
      box.updateAndGet(value -> value < 20 ? box.getAndSet(value + 1) : value);
      for (Queue<Object> queue : QUEUES) {
        for (int i = 0; i < rounds; i++) {
          queue.add(i);
          queue.remove();
        }
      }
    }
  }
}
