package dev.fenceline.sim.litmus;

import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.event.Update;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Runs one thread of a test, tracking what each register depends on. */
final class RegisterMachine implements Strand {
  private final ThreadCode code;
  private final Memory memory;
  private final long[] values;

  /** By register, the loads that its value was computed from. */
  private final IndexSet[] sources;

  /** By register, those loads and the ones that decided which assignment it got. */
  private final IndexSet[] deciders;

  private IndexSet control = IndexSet.EMPTY;
  private IndexSet pathDeciders = IndexSet.EMPTY;
  private final Deque<Scope> scopes = new ArrayDeque<>();

  /** There are no loops, so this also serves as the index of a request. */
  private int counter;

  private int awaitedRegister = -1;

  /** An {@code if} that is being run, with what to go back to after it. */
  private record Scope(int start, int end, IndexSet outerControl, IndexSet outerDeciders) {}

  RegisterMachine(ThreadCode code, Memory memory) {
    this.code = code;
    this.memory = memory;
    this.values = code.registers().stream().mapToLong(Long::longValue).toArray();
    this.sources = new IndexSet[values.length];
    Arrays.fill(sources, IndexSet.EMPTY);
    this.deciders = sources.clone();
  }

  @Override
  public Request next(long answer) {
    if (awaitedRegister >= 0) {
      values[awaitedRegister] = answer;
      awaitedRegister = -1;
    }
    while (counter < code.instructions().size()) {
      while (!scopes.isEmpty() && scopes.element().end <= counter) {
        leave(scopes.pop());
      }
      int index = counter++;
      try {
        Request request = execute(code.instructions().get(index), index);
        if (request != null) {
          return request;
        }
      } catch (ArithmeticException e) {
        throw new LitmusException(code.positions().get(index), "this can divide by zero");
      }
    }
    return new Request.End(new Site(counter, Dependencies.NONE, "the end"), values);
  }

  private @Nullable Request execute(Instruction instruction, int index) {
    if (instruction instanceof Instruction.Access access) {
      return request(access, index);
    } else if (instruction instanceof Instruction.Barrier barrier) {
      return new Request.Barrier(site(index, Expression.of(0)), barrier.fence());
    } else if (instruction instanceof Instruction.Assign assign) {
      values[assign.register()] = assign.value().evaluate(values);
      sources[assign.register()] = assign.value().taint(sources);
      deciders[assign.register()] = assign.value().taint(deciders);
    } else if (instruction instanceof Instruction.Jump jump) {
      counter = test(jump.condition()) ? jump.target() : counter;
    } else if (instruction instanceof Instruction.If branch) {
      scopes.push(new Scope(counter, branch.end(), control, pathDeciders));
      counter = test(branch.condition()) ? counter : branch.otherwise();
    }
    return null;
  }

  private boolean test(Expression condition) {
    control = control.union(condition.taint(sources));
    pathDeciders = pathDeciders.union(condition.taint(deciders));
    return condition.evaluate(values) != 0;
  }

  private void leave(Scope scope) {
    control = scope.outerControl;
    if (!code.isSelfContained(scope.start, scope.end)) {
      return;
    }
    IndexSet tested = pathDeciders;
    pathDeciders = scope.outerDeciders;
    for (Instruction inside : code.instructions().subList(scope.start, scope.end)) {
      if (inside instanceof Instruction.Definition definition) {
        deciders[definition.register()] = deciders[definition.register()].union(tested);
      }
    }
  }

  private Request request(Instruction.Access access, int index) {
    Location location = memory.at(access.address().evaluate(values));
    if (location == null) {
      throw new LitmusException(
          code.positions().get(index),
          "this can access address %d, where there is no location"
              .formatted(access.address().evaluate(values)));
    }
    if (access instanceof Instruction.Store store) {
      Site site = site(index, store.address().combine(Operator.OR, store.value()));
      return new Request.Store(site, location, store.mode(), store.value().evaluate(values));
    }
    Request request =
        access instanceof Instruction.Modify modify
            ? modify(modify, location, index)
            : new Request.Load(site(index, access.address()), location, access.mode());
    awaitedRegister = ((Instruction.Definition) access).register();
    sources[awaitedRegister] = IndexSet.EMPTY.with(index);
    deciders[awaitedRegister] = sources[awaitedRegister];
    return request;
  }

  private Request modify(Instruction.Modify modify, Location location, int index) {
    Expression operands = modify.address().combine(Operator.OR, modify.value());
    Expression expected = modify.expected();
    long next = modify.value().evaluate(values); // so that a division by zero shows here
    if (expected != null) {
      Update update = new Update.CompareAndSet(expected.evaluate(values), next);
      Site site = site(index, operands.combine(Operator.OR, expected));
      return new Request.Modify(site, location, modify.mode(), update);
    }
    long[] captured = values.clone();
    Update update =
        old -> {
          captured[modify.register()] = old;
          return modify.value().evaluate(captured);
        };
    return new Request.Modify(site(index, operands), location, modify.mode(), update);
  }

  private Site site(int index, Expression operands) {
    Dependencies dependencies =
        new Dependencies(
            IndexSet.EMPTY,
            operands.taint(sources),
            control,
            pathDeciders.union(operands.taint(deciders)));
    return new Site(index, dependencies, code.positions().get(index));
  }
}
