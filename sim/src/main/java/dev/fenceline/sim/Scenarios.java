package dev.fenceline.sim;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.history.Invocation;
import dev.fenceline.sim.history.Scenario;
import dev.fenceline.sim.history.Shapes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Operations for threads to run on a fresh instance of a concurrent class. An operation is a method
 * call with whole numbers for arguments, such as {@code offer(1)}. Its result is compared as text;
 * if it throws, the result is the exception's simple name. For other arguments, wrap the class.
 *
 * <pre>{@code
 * Scenarios.of(MyQueue.class).before("offer(9)").all(2, 2, "offer(1) offer(2) poll() isEmpty()")
 * }</pre>
 *
 * <p>Each method returns this object, which is not thread-safe.
 */
public final class Scenarios {
  final Class<?> type;
  private final List<Scenario> scenarios = new ArrayList<>();
  private List<Invocation> before = List.of();
  private List<Invocation> after = List.of();

  /** The method whose operations no scenario has yet, if there is one. */
  private String unused = "";

  private Scenarios(Class<?> type) {
    this.type = requireNonNull(type);
  }

  /** Starts with no scenario, for a class that has a constructor without parameters. */
  public static Scenarios of(Class<?> type) {
    return new Scenarios(type);
  }

  /** Sets what runs before the threads start, in the scenarios added from now on. */
  @CanIgnoreReturnValue
  public Scenarios before(String operations) {
    before = Invocation.parse(operations);
    unused = "before";
    return this;
  }

  /** Sets what runs after the threads end, in the scenarios added from now on. */
  @CanIgnoreReturnValue
  public Scenarios after(String operations) {
    after = Invocation.parse(operations);
    unused = "after";
    return this;
  }

  /** Adds one scenario, with a string of operations for each thread. */
  @CanIgnoreReturnValue
  public Scenarios given(String... threads) {
    return add(List.of(Stream.of(threads).map(Invocation::parse).toList()));
  }

  /** Adds every scenario in which so many threads each run so many of these operations. */
  @CanIgnoreReturnValue
  public Scenarios all(int threads, int operationsEach, String operations) {
    return add(Shapes.all(threads, operationsEach, Invocation.parse(operations)));
  }

  /** Adds {@code count} of those, chosen at random. */
  @CanIgnoreReturnValue
  public Scenarios sampled(
      int threads, int operationsEach, String operations, int count, long seed) {
    return add(Shapes.sampled(threads, operationsEach, Invocation.parse(operations), count, seed));
  }

  @CanIgnoreReturnValue
  private Scenarios add(List<List<List<Invocation>>> shapes) {
    shapes.forEach(threads -> scenarios.add(Scenario.of(before, threads, after)));
    unused = "";
    return this;
  }

  /** Returns how many scenarios there are. */
  public int count() {
    return scenarios.size();
  }

  List<Scenario> list() {
    if (scenarios.isEmpty()) {
      throw new IllegalArgumentException(
          "there is no scenario; add some with given, all or sampled");
    } else if (!unused.isEmpty()) {
      throw new IllegalArgumentException(
          unused
              + " applies to the scenarios that are added after it, and there is none; call it before given, all or sampled");
    }
    return List.copyOf(scenarios);
  }
}
