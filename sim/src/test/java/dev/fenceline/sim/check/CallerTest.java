package dev.fenceline.sim.check;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class CallerTest {
  private static boolean comesTrue(BooleanSupplier condition) throws InterruptedException {
    for (int tries = 0; tries < 10_000 && !condition.getAsBoolean(); tries++) {
      Thread.sleep(1);
    }
    return condition.getAsBoolean();
  }

  @Test
  void aHelperHearsOfAnInterruptWhileTheCallerWaitsForIt() {
    Thread thread = Thread.currentThread();
    Caller caller = new Caller();
    CountDownLatch helped = new CountDownLatch(1);
    Callable<Boolean> helper =
        () -> {
          helped.countDown();
          BooleanSupplier waits = () -> thread.getState() == Thread.State.WAITING;
          assertThat(comesTrue(waits)).isTrue();
          thread.interrupt();
          assertThat(comesTrue(() -> !thread.isInterrupted() && waits.getAsBoolean())).isTrue();
          return comesTrue(caller::hasGivenUp);
        };
    List<Boolean> results = caller.share(List.of(helper, () -> helped.await(1, MINUTES)));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(results).containsExactly(true, true);
  }

  @Test
  void anEarlierInterruptIsKeptAndEndsNothing() {
    Thread.currentThread().interrupt();
    Caller caller = new Caller();
    List<Boolean> results = caller.share(List.of(caller::hasGivenUp, caller::hasGivenUp));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(results).containsExactly(false, false);
  }

  @Test
  void whatAJobThrowsReachesTheCaller() {
    Callable<Integer> broken = () -> Integer.valueOf("one");
    assertThatThrownBy(() -> new Caller().share(List.of(broken, () -> 2)))
        .isInstanceOf(NumberFormatException.class);
  }
}
