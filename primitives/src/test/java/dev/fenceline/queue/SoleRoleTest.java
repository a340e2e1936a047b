package dev.fenceline.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fenceline.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An end that is for one thread refuses a second, and can pass from one to the next. */
@Timeout(value = 100, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SoleRoleTest {
  static Stream<BatchQueue<Integer>> queues() {
    return Stream.of(new SpscQueue<>(100), new MpscQueue<>(100), new UnboundedMpscQueue<>());
  }

  private static void refusedElsewhere(String rule, Runnable... calls) {
    for (Runnable call : calls) {
      Threads.race(
          1,
          thread ->
              assertThatThrownBy(call::run)
                  .isInstanceOf(IllegalStateException.class)
                  .hasMessageContaining(rule));
    }
  }

  @ParameterizedTest
  @MethodSource("queues")
  void aSecondConsumerIsRefusedAndTakesNothing(BatchQueue<Integer> queue) {
    queue.addAll(List.of(1, 2, 3));
    List<Integer> taken = new ArrayList<>();
    queue.drain(
        element -> {
          taken.add(element);
          refusedElsewhere(
              "single consumer",
              queue::poll,
              queue::clear,
              () -> queue.drain(taken::add, 1),
              () -> taken.add(queue.pollInto(new Integer[1])));
        },
        2);
    assertThat(taken).containsExactly(1, 2);
    assertThat(queue).containsExactly(3);
  }

  @Test
  void aSecondProducerIsRefusedAndInsertsNothing() {
    BatchQueue<Integer> queue = new SpscQueue<>(100);
    queue.fill(
        () -> {
          refusedElsewhere(
              "single producer",
              () -> queue.add(0),
              () -> queue.fill(() -> 0),
              () -> queue.add(queue.offerFrom(new Integer[] {0})));
          return 1;
        },
        2);
    assertThat(queue).containsExactly(1, 1);
  }

  @ParameterizedTest
  @MethodSource("queues")
  void twoThreadsThatKeepPollingAreFoundOut(BatchQueue<Integer> queue) {
    CompletableFuture<Throwable> refusal = new CompletableFuture<>();
    for (boolean fills : new boolean[] {true, false}) {
      Thread consumer =
          new Thread(
              () -> {
                while (!refusal.isDone()) {
                  if (queue.poll() == null && fills) {
                    queue.fill(() -> 1, 50);
                  }
                }
              });
      consumer.setUncaughtExceptionHandler((thread, e) -> refusal.complete(e));
      consumer.setDaemon(true); // the other one may be left waiting in a queue that is not whole
      consumer.start();
    }
    assertThat(refusal.join()).hasMessageContaining("single consumer");
  }

  @ParameterizedTest
  @MethodSource("queues")
  void aRolePassesUnderALockAndAfterACallbackThrew(BatchQueue<Integer> queue) {
    queue.add(0);
    assertThatThrownBy(() -> queue.fill(() -> null)).isInstanceOf(NullPointerException.class);
    assertThatThrownBy(() -> queue.drain(List.of()::add))
        .isInstanceOf(UnsupportedOperationException.class);
    queue.add(0);
    Threads.race(
        4,
        thread -> {
          for (int i = 0; i < 50_000; i++) {
            synchronized (queue) {
              queue.add(queue.remove() + 1);
            }
          }
        });
    assertThat(queue).containsExactly(200_000);
  }
}
