package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.bounds;
import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.jvm.shortcuts.Bound;
import java.lang.reflect.Field;
import org.junit.jupiter.api.Test;

/**
 * Memory from Unsafe is as unforgiving as malloc's. The class is reached by name, as it is
 * internal.
 */
class RawMemoryTest {
  private static Object call(String name, long... arguments) throws Exception {
    Class<?> type = Class.forName("sun.misc.Unsafe");
    Field instance = type.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    return arguments.length == 1
        ? type.getMethod(name, long.class).invoke(instance.get(null), arguments[0])
        : type.getMethod(name, long.class, long.class)
            .invoke(instance.get(null), arguments[0], arguments[1]);
  }

  private static long block() throws Exception {
    return (Long) call("allocateMemory", 8);
  }

  @Test
  void whatIsWrittenIsReadUntilItIsFreed() {
    assertThat(
            outcomes(
                () -> {
                  long at = block();
                  call("putLong", at, 7);
                  outcome(call("getLong", at));
                  call("freeMemory", at);
                }))
        .containsExactly("7");
  }

  @Test
  void whatIsNotWrittenIsNotZero() {
    Simulator.Body test = () -> outcome(call("getLong", block()));
    assertThat(outcomes(test)).isNotEmpty().doesNotContain("0");
    assertThat(bounds(test)).contains(Bound.FIXED_GARBAGE);
  }

  @Test
  void aUseThatRacesWithTheFreeFails() {
    failsFrom(
        Model.SC,
        () -> {
          long at = block();
          inParallel(() -> call("putLong", at, 1), () -> call("freeMemory", at));
        });
  }

  @Test
  void aSecondFreeFails() {
    failsFrom(
        Model.SC,
        () -> {
          long at = block();
          call("freeMemory", at);
          call("freeMemory", at);
        });
  }
}
