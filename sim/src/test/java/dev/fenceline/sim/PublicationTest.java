package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.bounds;
import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Checks.started;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fenceline.sim.jvm.shortcuts.Bound;
import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;

/** What is seen through a reference that came by a race. */
@SuppressWarnings({"StaticAssignmentInConstructor", "ConstructorLeaksThis"})
class PublicationTest {
  private static Box shared;
  private static Box relayed;
  private static int beside;

  private static final class Box {
    final int fixed;
    final int[] contents;
    int loose;

    Box(Consumer<Box> early) {
      early.accept(this);
      fixed = 1;
      contents = new int[] {1};
      loose = 1;
    }

    Box() {
      this(box -> {});
    }
  }

  private static void look(Box box, ToIntFunction<Box> part) {
    assertTrue(box == null || part.applyAsInt(box) == 1);
  }

  @Test
  void finalFieldsAreSeenHoweverManyThreadsPassTheReferenceOn() {
    passes(
        () ->
            inParallel(
                () -> shared = new Box(),
                () -> relayed = shared,
                () -> look(relayed, box -> box.fixed * box.contents[0])));
    failsFrom(
        Model.PSO,
        () -> inParallel(() -> shared = new Box(), () -> look(shared, box -> box.loose)));
  }

  @Test
  void aReferenceThatEscapedEarlyShowsThemUnset() {
    failsFrom(
        Model.SC,
        () -> {
          Queue<Box> registry = new ConcurrentLinkedQueue<>();
          inParallel(() -> new Box(registry::add), () -> look(registry.peek(), box -> box.fixed));
        });
    failsFrom(Model.SC, () -> new Box(early -> started(() -> look(early, box -> box.fixed))));
  }

  @Test
  void anEscapeTakesNothingFromThoseWhoGetTheReferenceLater() {
    passes(
        () ->
            inParallel(
                () -> shared = new Box(early -> relayed = early),
                () -> look(shared, box -> box.fixed),
                () -> outcome(relayed == null)));
  }

  private static void publishAfter(Runnable fence) {
    Box box = new Box();
    beside = 1;
    fence.run();
    shared = box;
  }

  @Test
  void anObjectPublishedAfterAFenceIsSeenWhole() {
    passes(
        () ->
            inParallel(
                () -> publishAfter(VarHandle::releaseFence), () -> look(shared, box -> box.loose)));
    passes(
        () ->
            inParallel(
                () -> publishAfter(VarHandle::storeStoreFence),
                () -> look(shared, box -> box.loose)));
    failsFrom(
        Model.PSO,
        () ->
            inParallel(
                () -> publishAfter(VarHandle::acquireFence), () -> look(shared, box -> box.loose)));
  }

  @Test
  void whatIsNotReachedThroughItIsNot() {
    failsFrom(
        Model.RMO,
        () ->
            inParallel(
                () -> publishAfter(VarHandle::releaseFence), () -> look(shared, box -> beside)));
  }

  @Test
  void theJdksConcurrentClassesAreTrustedAndTheReportSaysSo() {
    assertThat(
            bounds(
                () -> {
                  Map<Integer, Integer> map = new ConcurrentSkipListMap<>(Map.of(0, 0));
                  inParallel(
                      () -> {
                        beside = 1;
                        map.put(1, 1);
                      },
                      () -> assertTrue(!map.containsKey(1) || beside == 1));
                }))
        .contains(Bound.TRUSTED_JDK);
  }
}
