package dev.fenceline.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No method that walks a queue hands over an element that the caller's own code has removed. */
class WalksTest {
  @SuppressWarnings({"ReturnValueIgnored", "CheckReturnValue", "ImmutableEnumChecker"})
  enum Method {
    FOR_EACH(Queue::forEach),
    STREAM((queue, action) -> queue.stream().forEach(action)),
    SHORT_CIRCUIT((queue, action) -> queue.stream().anyMatch(e -> visit(action, e))),
    FOR_EACH_REMAINING((queue, action) -> queue.spliterator().forEachRemaining(action)),
    TRY_ADVANCE(
        (queue, action) -> {
          Spliterator<Object> elements = queue.spliterator();
          while (elements.tryAdvance(action)) {}
        }),
    CONTAINS((queue, action) -> queue.contains(comparing(action))),
    REMOVE((queue, action) -> queue.remove(comparing(action))),
    REMOVE_IF((queue, action) -> queue.removeIf(e -> visit(action, e)));

    final BiConsumer<Queue<Object>, Consumer<Object>> body;

    Method(BiConsumer<Queue<Object>, Consumer<Object>> body) {
      this.body = body;
    }

    private static boolean visit(Consumer<Object> action, Object element) {
      action.accept(element);
      return false;
    }

    @SuppressWarnings("EqualsHashCode")
    private static Object comparing(Consumer<Object> action) {
      return new Object() {
        @Override
        public boolean equals(Object element) {
          return visit(action, element);
        }
      };
    }
  }

  /** Returns the names that the walk meets, if meeting the first one removes the second. */
  private static String walk(Method method, Queue<Object> queue, boolean byPolling) {
    List<String> elements = List.of("a", "b", "c");
    List<String> met = new ArrayList<>();
    Consumer<Object> action =
        element -> {
          met.add((String) element);
          if (met.size() == 1 && byPolling) {
            queue.remove();
            queue.remove();
          } else if (met.size() == 1) {
            queue.remove(elements.get(1));
          }
        };
    queue.addAll(elements);
    method.body.accept(queue, action);
    return String.join("", met);
  }

  @ParameterizedTest
  @EnumSource
  void theLinkedQueueSkipsWhatWasRemovedOrPolled(Method method) {
    assertThat(walk(method, new MichaelScottQueue<>(), false))
        .isEqualTo(walk(method, new ConcurrentLinkedQueue<>(), false))
        .isEqualTo(walk(method, new MichaelScottQueue<>(), true))
        .isEqualTo("ac");
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "REMOVE.*")
  void aBoundedQueueSkipsWhatWasPolled(Method method) {
    for (Bounded kind : Bounded.values()) {
      assertThat(walk(method, kind.create(3), true)).as("%s", kind).isEqualTo("ac");
    }
  }
}
