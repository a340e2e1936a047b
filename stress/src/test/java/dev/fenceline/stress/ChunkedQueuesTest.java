package dev.fenceline.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.queue.UnboundedMpmcQueue;
import dev.fenceline.queue.UnboundedMpscQueue;
import dev.fenceline.queue.UnboundedQueue;
import dev.fenceline.sim.Model;
import dev.fenceline.sim.Report;
import dev.fenceline.sim.Scenarios;
import dev.fenceline.sim.Simulator;
import dev.fenceline.sim.Status;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The queues on linked arrays: linearizability, and exactly the progress that their Javadoc claims.
 */
@SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // operations are called by name
class ChunkedQueuesTest {
  private static final int SAMPLES = 300;

  /** Empty; with one slot left in its chunk; and with an element in the last slot. */
  private static final List<String> STARTS = List.of("wear(0)", "wear(7)", "wear(7) offer(1)");

  /** How each is created, and the operations of its first, second and further threads. */
  enum Kind {
    UnboundedMpscQueue(
        "create(0,99)",
        "offer(2) poll() peek() isEmpty()",
        "offer(3) offerTwo(4) isEmpty() size()",
        "isEmpty() size()"),
    UnboundedMpmcQueue(
        "create(1,99)",
        "offer(2) poll() peek() size()",
        "offer(3) offerTwo(4) poll() isEmpty()",
        "poll() peek() size()"),
    ParkingQueue(
        "create(2,2)",
        "offer(2) poll() remove(1) drainOne() size()",
        "offer(1) poll() peek() remove(1)",
        "poll() isEmpty() size()");

    private final String creation;
    private final String first;
    private final String second;
    private final String others;

    Kind(String creation, String first, String second, String others) {
      this.creation = creation;
      this.first = first;
      this.second = second;
      this.others = others;
    }

    Scenarios addTo(Scenarios scenarios, int threads, int operationsEach, int most) {
      List<String> roles = List.of(first, second, others, others).subList(0, threads);
      Shapes.add(
          scenarios,
          STARTS.stream().map(start -> creation + " " + start).toList(),
          roles,
          operationsEach,
          most);
      return scenarios;
    }
  }

  /** {@code create} comes first. */
  static class Plain {
    Queue<Integer> queue = new ArrayDeque<>();
    private int capacity;

    void create(int kind, int capacity) {
      this.capacity = capacity;
    }

    void wear(int count) {
      Queues.worn(queue, count);
    }

    boolean offer(int element) {
      return queue.size() < capacity && queue.offer(element);
    }

    boolean offerTwo(int first) {
      return queue.addAll(List.of(first, first + 1));
    }

    Integer poll() {
      return queue.poll();
    }

    Integer drainOne() {
      return poll();
    }

    Integer peek() {
      return queue.peek();
    }

    boolean remove(int element) {
      return queue.remove(element);
    }

    boolean isEmpty() {
      return queue.isEmpty();
    }

    int size() {
      return queue.size();
    }

    String snapshot() {
      return queue.toString();
    }

    /** Leaves 1 in the head's chunk, and then a chunk that one more hole makes sparse. */
    void thin() {
      for (int element : new int[] {0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9}) {
        queue.add(element);
        if (element == 0) {
          queue.remove();
        }
      }
      queue.addAll(List.of(10, 10, 10, 10, 10, 10, 10, 2, 11));
      queue.removeIf(element -> element == 10);
    }
  }

  static final class Chunked extends Plain {
    @Override
    void create(int kind, int capacity) {
      queue =
          switch (kind) {
            case 0 -> new UnboundedMpscQueue<>();
            case 1 -> new UnboundedMpmcQueue<>();
            default -> new ParkingQueue<>(capacity);
          };
    }

    @Override
    boolean offer(int element) {
      return queue.offer(element);
    }

    @Override
    boolean offerTwo(int first) {
      return ((UnboundedQueue<Integer>) queue).offerFrom(new Integer[] {first, first + 1}) == 2;
    }

    @Override
    Integer drainOne() {
      Queue<Integer> drained = new ArrayDeque<>(1);
      ((BlockingQueue<Integer>) queue).drainTo(drained, 1);
      return drained.peek();
    }
  }

  private static Scenarios scenarios() {
    return Scenarios.of(Chunked.class).after("size() poll() poll()");
  }

  @ParameterizedTest
  @EnumSource
  void isLinearizable(Kind kind) {
    Evidence row = new Evidence(kind.name());
    Scenarios small = kind.addTo(scenarios(), 3, 1, Evidence.DEEP ? Integer.MAX_VALUE : 1);
    if (Evidence.DEEP) {
      kind.addTo(small, 2, 2, 20);
    }
    row.check("exhaustive", small, () -> new Simulator().checkLinearizable(small, Plain.class));
    if (Evidence.DEEP) {
      Scenarios large = kind.addTo(kind.addTo(scenarios(), 3, 3, 1), 4, 2, 1);
      row.check(
          "bounded",
          large,
          () -> new Simulator().random(SAMPLES, 1).checkLinearizable(large, Plain.class));
    }
    row.print();
  }

  @Test
  void aRemovalFindsAValueThatIsThereThroughout() {
    Scenarios scenarios =
        scenarios().before("create(2,2) offer(1)").given("offer(1) poll()", "remove(1)");
    new Simulator().models(Model.JAVA).checkLinearizable(scenarios, Plain.class).assertPassed();
  }

  @Test
  void aSnapshotAndAShortBatchAreOfOneInstant() {
    Scenarios scenarios =
        scenarios()
            .before("create(2,3) wear(7) offer(1)")
            .given("offer(2) poll()", "snapshot()")
            .given("offer(2) remove(1)", "snapshot()")
            .before("create(1,99) offer(1)")
            .given("offerTwo(2)", "offer(4) snapshot()")
            .given("offerTwo(2)", "poll() poll() poll()");
    new Simulator().models(Model.JAVA).checkLinearizable(scenarios, Plain.class).assertPassed();
  }

  @Test
  void aCompactionIsNotSeenByTheHeadOrByAnotherRemover() {
    Scenarios scenarios =
        Scenarios.of(Chunked.class)
            .after("size() snapshot()")
            .before("create(2,99) thin()")
            .given("remove(3)", "poll() poll()")
            .given("remove(3)", "remove(4)");
    new Simulator()
        .models(Model.JAVA)
        .preemptions(2)
        .checkLinearizable(scenarios, Plain.class)
        .assertPassed();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "create(0,9) wear(8)             | offer(1)    | poll()          | PASSED",
        "create(0,9)                     | offerTwo(1) | size()          | PASSED",
        "create(1,9) wear(7) offerTwo(1) | poll()      | poll() offer(3) | PASSED",
        "create(1,9)                     | offerTwo(1) | offer(3) poll() | PASSED",
        "create(2,1) offer(1)            | drainOne()  | peek()          | PASSED",
        "create(2,1) wear(8) offer(1)    | remove(1)   | offer(2) poll() | PASSED",
        "create(2,1) offer(1)            | drainOne()  | offer(2) size() | PASSED",
        "create(2,1) offer(1)            | drainOne()  | poll()          | FAILED",
        "create(2,2) offer(1) offer(2)   | remove(1)   | remove(2)       | FAILED"
      })
  void aFrozenThreadStopsOnlyWhatIsSaidToWait(
      String before, String one, String other, Status status) {
    Report report =
        new Simulator()
            .models(Model.JAVA)
            .checkLockFree(Scenarios.of(Chunked.class).before(before).given(one, other));
    assertThat(report.status()).as("%s", report).isEqualTo(status);
  }
}
