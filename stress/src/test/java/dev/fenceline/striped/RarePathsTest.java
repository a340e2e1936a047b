package dev.fenceline.striped;

import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fenceline.sim.Simulated;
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
    Cell[] table = adder.table();
    return table == null ? 0 : table.length;
  }

  @Simulated(reaches = {"0", "2"})
  void aCollisionOnTheBaseCreatesTheTable() {
    inParallel(() -> adder.add(1), () -> adder.add(2), this::drain);
    assertEquals(3, drained + adder.sum());
    outcome(cells());
  }

  /** The first and the third thread have one home. */
  @Simulated(reaches = {"false", "true"})
  void aCollisionOnACellRehashes() {
    adder.onCollision(null);
    inParallel(
        () -> {
          adder.add(1);
          outcome(Cells.home(adder.table()).salt((int) Thread.currentThread().getId()) != 0);
        },
        this::drain,
        () -> adder.add(2));
    assertEquals(3, drained + adder.sum());
  }

  @Simulated(reaches = {"2", "4"})
  void aSecondCollisionGrowsTheTable() {
    adder.onCollision(null);
    inParallel(
        () -> {
          adder.onCollision(adder.table());
          adder.add(1);
        },
        this::drain,
        () -> adder.add(2));
    assertEquals(3, drained + adder.sum());
    outcome(cells());
  }

  /** The second thread's add is due to claim the cell, which it can only if the first has died. */
  @Simulated(reaches = {"true, 2", "false, 4"})
  void aCellPassesFromADeadOwnerToALiveThread() {
    adder.onCollision(null);
    Cell home = adder.table()[0];
    IntStream.range(1, Owners.CLAIM_INTERVAL).forEach(i -> home.isClaimDue());
    AtomicBoolean claimed = new AtomicBoolean();
    inParallel(
        () -> {
          home.tryClaim();
          claimed.set(true);
          adder.add(1);
        },
        this::drain,
        () -> {
          while (!claimed.get()) {
            Thread.onSpinWait();
          }
          adder.add(2);
          outcome(home.isMine(), cells());
          adder.add(4);
        });
    assertEquals(7, drained + adder.sum());
  }
}
