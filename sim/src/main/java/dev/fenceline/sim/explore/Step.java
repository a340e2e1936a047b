package dev.fenceline.sim.explore;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.model.MemoryModel;
import dev.fenceline.sim.model.ProgramOrder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A point in one thread's run, reached by a sequence of answers. Steps form a tree, which remembers
 * what the thread does so that it seldom has to run again.
 */
final class Step {
  final @Nullable Step parent;

  /** The value of the parent's event. */
  final long answer;

  final Request request;

  /** Null where the thread ends. */
  final @Nullable Operation operation;

  /** Makes strands whose first request is this step's. */
  @Nullable Supplier<Strand> bookmark;

  private final ProgramOrder order;
  private @Nullable ProgramOrder orderAfter;
  private @Nullable Step firstChild;
  private @Nullable Step sibling;

  private Step(
      @Nullable Step parent,
      long answer,
      Request request,
      @Nullable Operation operation,
      ProgramOrder order) {
    this.parent = parent;
    this.answer = answer;
    this.request = request;
    this.operation = operation == null ? null : order.place(operation);
    this.order = order;
  }

  static Step first(int thread, Request request, MemoryModel model) {
    return new Step(null, 0, request, operationOf(thread, request), new ProgramOrder(model));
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
    return add(value, next, operationOf(requireNonNull(operation).thread, next));
  }

  /** Adds the store of this step's update, or returns null if there is none to make. */
  @Nullable Step addStoreOfUpdate(long read) {
    Operation load = requireNonNull(operation);
    if (load.isLoad()
        && request instanceof Request.Modify modify
        && modify.update().appliesTo(read)) {
      long value = modify.update().apply(read);
      return add(read, request, new Operation(load.thread, request, Operation.Kind.STORE, value));
    }
    return null;
  }

  private Step add(long value, Request next, @Nullable Operation nextOperation) {
    if (orderAfter == null) {
      orderAfter = order.after(requireNonNull(operation));
    }
    Step child = new Step(this, value, next, nextOperation, orderAfter);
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

  private static @Nullable Operation operationOf(int thread, Request request) {
    if (request instanceof Request.Store store) {
      return new Operation(thread, request, Operation.Kind.STORE, store.value());
    } else if (request instanceof Request.Access) {
      return new Operation(thread, request, Operation.Kind.LOAD, 0);
    } else if (request instanceof Request.Barrier || request instanceof Request.Freeze) {
      return new Operation(thread, request, Operation.Kind.FENCE, 0);
    } else if (request instanceof Request.Choice) {
      return new Operation(thread, request, Operation.Kind.CHOICE, 0);
    } else if (request instanceof Request.Now || request instanceof Request.Spin) {
      return new Operation(thread, request, Operation.Kind.CLOCK, 0);
    }
    return null;
  }
}
