package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Simulator.inParallel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** Faults that real libraries shipped, each broken and fixed. */
class HiddenOrderingsTest {
  private static final VarHandle PLAIN_OR_STRONGER =
      MethodHandles.arrayElementVarHandle(int[].class);

  private static final class Box {
    Object data = "data";
    boolean flag;
  }

  @Test
  void aFenceAfterTheStoreReleasesNothing() {
    Report report = failsFrom(Model.PSO, () -> publishSequence(false));
    assertThat(report.toString())
        .contains(
            "store-store reordering. Put storeStore()",
            "STALE, misses #",
            "HiddenOrderingsTest.java:");
    passes(() -> publishSequence(true));
  }

  private static void publishSequence(boolean fixed) {
    Box box = new Box();
    int[] sequence = new int[1];
    inParallel(
        () -> {
          box.flag = true;
          if (fixed) {
            VarHandle.releaseFence();
          }
          sequence[0] = 1;
          VarHandle.fullFence();
        },
        () -> assertTrue((int) PLAIN_OR_STRONGER.getAcquire(sequence, 0) == 0 || box.flag));
  }

  @Test
  void aReleaseStoreDoesNotHoldBackLaterStores() {
    failsFrom(Model.PSO, () -> replaceAndClear(false, false));
    failsFrom(Model.RMO, () -> replaceAndClear(true, false));
    failsFrom(Model.PSO, () -> replaceAndClear(false, true));
    passes(() -> replaceAndClear(true, true));
  }

  private static void replaceAndClear(boolean writerFences, boolean readerFences) {
    Box old = new Box();
    AtomicReference<Box> ref = new AtomicReference<>(old);
    inParallel(
        () -> {
          ref.setRelease(new Box());
          if (writerFences) {
            VarHandle.storeStoreFence();
          }
          old.data = null;
        },
        () -> {
          Box seen = ref.getAcquire();
          Object data = seen.data;
          if (readerFences) {
            VarHandle.loadLoadFence();
          }
          assertFalse(data == null && ref.getAcquire() == seen);
        });
  }

  @Test
  void aFailedCasPublishesNothing() {
    failsFrom(Model.TSO, () -> cancel(false));
    passes(() -> cancel(true));
  }

  private static void cancel(boolean fixed) {
    Box canceled = new Box();
    AtomicBoolean suspended = new AtomicBoolean();
    boolean[] noticed = new boolean[2];
    inParallel(
        () -> {
          canceled.flag = true;
          noticed[0] = fixed ? suspended.getAndSet(false) : suspended.compareAndSet(true, false);
        },
        () -> {
          if (fixed) {
            suspended.getAndSet(true);
          } else {
            suspended.set(true);
          }
          noticed[1] = canceled.flag;
        });
    assertTrue(noticed[0] || noticed[1]);
  }

  @Test
  void rereadingAVolatileValidatesNothing() {
    failsFrom(Model.RMO, () -> recycle(false));
    passes(() -> recycle(true));
  }

  private static void recycle(boolean fixed) {
    Box old = new Box();
    AtomicReference<Box> current = new AtomicReference<>(old);
    inParallel(
        () -> {
          current.set(new Box());
          if (fixed) {
            VarHandle.storeStoreFence();
          }
          old.data = "overwritten";
        },
        () -> {
          Box seen = current.get();
          Object data = seen.data;
          if (fixed) {
            VarHandle.loadLoadFence();
          }
          if (current.get() == seen) {
            assertEquals("data", data);
          }
        });
  }
}
