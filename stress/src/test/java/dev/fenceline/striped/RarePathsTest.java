package dev.fenceline.striped;

import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fenceline.sim.Simulated;
import dev.fenceline.striped.common.Cells;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/**
 * The adder's rare paths, each reached through {@code add} itself while another thread drains. The
 * outcomes show that they are reached, and every execution must account for every add.
 */
class RarePathsTest {
  private final StripedAdder adder = new StripedAdder();
  private long drained;

  private void drain() {
    drained = adder.sumThenReset();
  }

  private int cells() {
    Stripes stripes = adder.stripes();
    return stripes == null || stripes.guests() == null ? 0 : stripes.guests().length;
  }

  @Simulated(reaches = {"0", "2"})
  void aCollisionOnTheBaseCreatesTheTable() {
    inParallel(() -> adder.add(1), () -> adder.add(2), this::drain);
    assertEquals(3, drained + adder.sum());
    outcome(cells());
  }

  /** The first and the third thread start at one cell. */
  @Simulated(reaches = {"false", "true"})
  void aCollisionOnACellMovesTheThread() {
    RarePaths.collide(adder);
    inParallel(
        () -> {
          adder.add(1);
          outcome(Cells.saltOf(Cells.myId()) != 0);
        },
        this::drain,
        () -> adder.add(2));
    assertEquals(3, drained + adder.sum());
  }

  @Simulated(reaches = {"2", "4"})
  void aSecondCollisionGrowsTheTable() {
    RarePaths.collide(adder);
    inParallel(
        () -> {
          RarePaths.collide(adder);
          adder.add(1);
        },
        this::drain,
        () -> adder.add(2));
    assertEquals(3, drained + adder.sum());
    outcome(cells());
  }

  /** The heir's add is due to claim the seat, which it can only if the first thread has died. */
  @Simulated(reaches = {"true", "false"})
  void aSeatPassesFromADeadOwnerToALiveThread() throws InterruptedException {
    RarePaths.collide(adder);
    Stripes stripes = adder.stripes();
    for (Cell cell : stripes.guests()) {
      IntStream.range(1, Cell.CLAIM_INTERVAL).forEach(i -> cell.isClaimDue());
    }
    AtomicBoolean claimed = new AtomicBoolean();
    Thread owner =
        atOneSeat(
            () -> {
              stripes.claimSeat();
              claimed.set(true);
              adder.add(1);
            });
    Thread heir =
        atOneSeat(
            () -> {
              while (!claimed.get()) {
                Thread.onSpinWait();
              }
              adder.add(2);
              outcome(stripes.seated().isMine());
              adder.add(4);
            });
    owner.start();
    heir.start();
    drain();
    owner.join();
    heir.join();
    assertEquals(7, drained + adder.sum());
  }

  @Simulated
  void twoLiveThreadsNeverShareOrTakeOverASeat() throws InterruptedException {
    RarePaths.collide(adder);
    Runnable claimAndAdd =
        () -> {
          adder.stripes().claimSeat();
          adder.add(1);
        };
    Thread first = atOneSeat(claimAndAdd);
    Thread second = atOneSeat(claimAndAdd);
    first.start();
    second.start();
    first.join();
    second.join();
    assertEquals(2, adder.sum());
  }

  private static Thread atOneSeat(Runnable task) {
    return new Thread(task) {
      @Override
      public long getId() {
        return 0;
      }
    };
  }
}
