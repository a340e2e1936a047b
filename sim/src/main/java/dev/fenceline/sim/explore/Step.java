package dev.fenceline.sim.explore;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.Precedence;
import dev.fenceline.sim.model.MemoryModel;
import dev.fenceline.sim.model.ProgramOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A point in one thread's run, reached by a sequence of answers. Steps form a tree, which remembers
 * what the thread does so that it seldom has to run again.
 */
final class Step implements Supplier<Precedence> {
  final @Nullable Step parent;

  /** The value of the parent's event. */
  final long answer;

  final Request request;

  /** Null where the thread ends. */
  final @Nullable Operation operation;

  /** Makes strands whose first request is this step's. */
  @Nullable Supplier<Strand> bookmark;

  // Both are worked out when first needed.
  private @Nullable ProgramOrder order;
  private @Nullable Precedence precedence;

  private @Nullable Step firstChild;
  private @Nullable Step sibling;

  private Step(
      @Nullable Step parent,
      long answer,
      int thread,
      Request request,
      Operation.@Nullable Kind kind,
      long stored) {
    this.parent = parent;
    this.answer = answer;
    this.request = request;
    this.operation = kind == null ? null : new Operation(thread, request, kind, stored, this);
  }

  static Step first(int thread, Request request, MemoryModel model) {
    Step first = new Step(null, 0, thread, request, kindOf(request), storedBy(request));
    first.order = new ProgramOrder(model);
    return first;
  }

  /** Returns what its operation comes after. */
  @Override
  public Precedence get() {
    if (precedence == null) {
      precedence = order().precedenceOf(requireNonNull(operation));
    }
    return precedence;
  }

  private ProgramOrder order() {
    Deque<Step> unordered = new ArrayDeque<>(0); // a thread may be too long to recurse over
    Step known = this;
    for (; known.order == null; known = requireNonNull(known.parent)) {
      unordered.push(known);
    }
    ProgramOrder result = known.order;
    for (Step step : unordered) {
      result = result.after(requireNonNull(requireNonNull(step.parent).operation));
      step.order = result;
    }
    return result;
  }

  @Nullable Step child(long value) {
    Step child = firstChild;
    while (child != null && child.answer != value) {
      child = child.sibling;
    }
    return child;
  }

  /** Adds the step at which the thread makes its next request. */
  Step addRequest(long value, Request next) {
    return add(value, next, kindOf(next), storedBy(next));
  }

  /** Adds the store of this step's update, or returns null if there is none to make. */
  @Nullable Step addStoreOfUpdate(long read) {
    return requireNonNull(operation).isLoad()
            && request instanceof Request.Modify modify
            && modify.update().appliesTo(read)
        ? add(read, request, Operation.Kind.STORE, modify.update().apply(read))
        : null;
  }

  private Step add(long value, Request next, Operation.@Nullable Kind kind, long stored) {
    Step child = new Step(this, value, requireNonNull(operation).thread, next, kind, stored);
    child.sibling = firstChild;
    firstChild = child;
    return child;
  }

  /** Drops every step of the tree that is not on the way here. */
  void forgetOthers() {
    firstChild = null;
    for (Step step = this; step.parent != null; step = step.parent) {
      step.sibling = null;
      step.parent.firstChild = step;
    }
  }

  boolean completesUpdate() {
    return operation != null && operation.completesUpdate();
  }

  /** Returns what the strand is told when this step's event has the given value. */
  long reply(long value) {
    if (completesUpdate()) {
      return answer;
    }
    return requireNonNull(operation).isStore() ? 0 : value;
  }

  private static long storedBy(Request request) {
    return request instanceof Request.Store store ? store.value() : 0;
  }

  private static Operation.@Nullable Kind kindOf(Request request) {
    if (request instanceof Request.Store) {
      return Operation.Kind.STORE;
    } else if (request instanceof Request.Load
        || request instanceof Request.Modify
        || request instanceof Request.Await) {
      return Operation.Kind.LOAD;
    } else if (request instanceof Request.Barrier || request instanceof Request.Freeze) {
      return Operation.Kind.FENCE;
    } else if (request instanceof Request.Choice) {
      return Operation.Kind.CHOICE;
    } else if (request instanceof Request.Now || request instanceof Request.Spin) {
      return Operation.Kind.CLOCK;
    }
    return null;
  }
}
