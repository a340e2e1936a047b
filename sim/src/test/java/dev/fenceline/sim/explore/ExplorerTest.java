package dev.fenceline.sim.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.model.MemoryModel;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What litmus tests cannot express: loops, locks, waits, choices and long runs. */
class ExplorerTest {
  private final Location lock = new Location(0, "lock", 0);
  private final Location data = new Location(1, "data", 0);
  private final Location flag = new Location(2, "flag", 0);

  static List<MemoryModel> models() {
    return MemoryModel.ALL;
  }

  @ParameterizedTest
  @MethodSource("models")
  void aSpinLockIsTakenOnceInEachOrder(MemoryModel model) {
    Program program = Script.program(Collections.nCopies(4, lockedIncrement(Mode.RELEASE)));
    assertThat(Executions.collect(program, model, e -> e.execution().graph().finalValue(data)))
        .hasSize(24)
        .containsOnly(4L);
  }

  @Test
  void aLockWithNoReleaseLosesUpdatesOnlyOnWeakHardware() {
    Program program = Script.program(Collections.nCopies(2, lockedIncrement(Mode.OPAQUE)));
    Function<Walk, Long> total = explorer -> explorer.execution().graph().finalValue(data);
    assertThat(Executions.collect(program, MemoryModel.TSO, total)).containsOnly(2L);
    assertThat(Executions.collect(program, MemoryModel.PSO, total)).containsOnly(1L, 2L);
  }

  private Function<Script, Object> lockedIncrement(Mode unlock) {
    return thread -> {
      thread.spinUntil(() -> thread.compareAndSet(lock, Mode.ACQUIRE, 0, 1));
      thread.store(data, Mode.PLAIN, thread.load(data, Mode.PLAIN) + 1);
      thread.store(lock, unlock, 0);
      return "done";
    };
  }

  @ParameterizedTest
  @MethodSource("models")
  void aSpinIsStuckOnlyIfItsFlagStaysDown(MemoryModel model) {
    Function<Script, Object> waiter =
        thread -> {
          thread.spinUntil(() -> thread.load(flag, Mode.OPAQUE) == 1);
          return "done";
        };
    Function<Script, Object> raiser =
        thread -> {
          thread.store(flag, Mode.OPAQUE, 1);
          if (thread.choose(2) == 1) {
            thread.store(flag, Mode.OPAQUE, 0);
          }
          return "done";
        };
    List<String> endings =
        Executions.collect(
            Script.program(List.of(waiter, raiser)),
            model,
            e ->
                e.execution().lastRequest(0).getClass().getSimpleName()
                    + " "
                    + e.execution().graph().finalValue(flag));
    assertThat(endings).containsExactlyInAnyOrder("End 1", "End 0", "Spin 0");
  }

  @ParameterizedTest
  @MethodSource("models")
  void awaitingAcquires(MemoryModel model) {
    Function<Script, Object> child = thread -> thread.await(flag) + thread.load(data, Mode.PLAIN);
    Function<Script, Object> parent =
        thread -> {
          thread.store(data, Mode.PLAIN, 40);
          thread.store(flag, Mode.RELEASE, 2);
          return "done";
        };
    Program program = Script.program(List.of(child, parent));
    assertThat(
            Executions.collect(
                program, model, e -> ((Request.End) e.execution().lastRequest(0)).result()))
        .containsExactly(42L);
  }

  @ParameterizedTest
  @MethodSource("models")
  void runsThousandsOfEvents(MemoryModel model) {
    Function<Script, Object> counter =
        thread -> {
          for (int i = 0; i < 1000; i++) {
            thread.store(data, Mode.PLAIN, thread.load(data, Mode.PLAIN) + 1);
          }
          thread.store(flag, Mode.RELEASE, 1);
          return "done";
        };
    Function<Script, Object> reader =
        thread -> thread.load(flag, Mode.ACQUIRE) == 1 ? thread.load(data, Mode.PLAIN) : -1L;
    Program program = Script.program(List.of(reader, counter));
    assertThat(
            Executions.collect(
                program, model, e -> ((Request.End) e.execution().lastRequest(0)).result()))
        .containsExactlyInAnyOrder(-1L, 1000L);
  }

  @Test
  void aThreadThatNeverEndsIsCutOff() {
    Program endless =
        new Program() {
          @Override
          public int threads() {
            return 1;
          }

          @Override
          public Strand start(int thread) {
            AtomicInteger index = new AtomicInteger();
            return answer ->
                new Request.Load(
                    new Site(index.getAndIncrement(), Dependencies.NONE, ""), flag, Mode.OPAQUE);
          }
        };
    assertThat(new Explorer(endless, MemoryModel.RMO).next()).isEqualTo(Walk.Descent.TOO_LONG);
  }
}
