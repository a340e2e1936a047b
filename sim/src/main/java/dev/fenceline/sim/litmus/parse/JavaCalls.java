package dev.fenceline.sim.litmus.parse;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.litmus.Expression;
import dev.fenceline.sim.litmus.Instruction;
import dev.fenceline.sim.litmus.Memory;
import dev.fenceline.sim.litmus.Operator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compiles the methods that a Java test can call: fences, barriers and VarHandle accesses. */
final class JavaCalls {
  private static final Map<String, Fence> FENCES =
      Map.ofEntries(
          Map.entry("loadLoadFence", Fence.LOAD_LOAD),
          Map.entry("storeStoreFence", Fence.STORE_STORE),
          Map.entry("acquireFence", Fence.ACQUIRE),
          Map.entry("releaseFence", Fence.RELEASE),
          Map.entry("fullFence", Fence.FULL),
          Map.entry("loadLoad", Fence.LOAD_LOAD),
          Map.entry("storeStore", Fence.STORE_STORE),
          Map.entry("loadStore", Fence.ACQUIRE),
          Map.entry("storeLoad", Fence.FULL),
          Map.entry("acquire", Fence.ACQUIRE),
          Map.entry("release", Fence.RELEASE),
          Map.entry("full", Fence.FULL));

  private static final Map<String, Mode> LOADS =
      Map.of(
          "get", Mode.PLAIN,
          "getOpaque", Mode.OPAQUE,
          "getAcquire", Mode.ACQUIRE,
          "getVolatile", Mode.VOLATILE);

  private static final Map<String, Mode> STORES =
      Map.of(
          "set", Mode.PLAIN,
          "setOpaque", Mode.OPAQUE,
          "setRelease", Mode.RELEASE,
          "setVolatile", Mode.VOLATILE);

  private static final Map<String, Operator> ARITHMETIC =
      Map.of(
          "getAndAdd", Operator.ADD,
          "getAndBitwiseOr", Operator.OR,
          "getAndBitwiseAnd", Operator.AND,
          "getAndBitwiseXor", Operator.XOR);

  private final CodeBuilder code;
  private final Memory memory;

  JavaCalls(CodeBuilder code, Memory memory) {
    this.code = code;
    this.memory = memory;
  }

  /** Whether the initial state binds this name to a location. */
  boolean isHandle(Token name) {
    return code.hasRegister(name.text()) && memory.isAddress(code.initialValue(name.text()));
  }

  /** Emits a call, and returns its value if it has one. */
  @Nullable Expression emit(@Nullable Token receiver, Token method, List<Expression> arguments) {
    if (receiver == null || receiver.is("VarHandle") || receiver.is("Barriers")) {
      Fence fence = FENCES.get(method.text());
      if (fence == null) {
        throw method.error("unknown fence " + method);
      }
      expectArguments(method, arguments, 0);
      code.emit(method, new Instruction.Barrier(fence));
      return null;
    }
    if (!isHandle(receiver)) {
      throw receiver.error(
          receiver + " is not bound to a location in this thread; bind it as in { 0:X=x; }");
    }
    Expression address = Expression.of(code.initialValue(receiver.text()));
    Mode load = LOADS.get(method.text());
    if (load != null) {
      expectArguments(method, arguments, 0);
      return code.load(method, address, load);
    }
    Mode store = STORES.get(method.text());
    if (store != null) {
      expectArguments(method, arguments, 1);
      code.emit(method, new Instruction.Store(address, store, arguments.get(0)));
      return null;
    }
    return update(method, address, arguments);
  }

  private Expression update(Token method, Expression address, List<Expression> arguments) {
    String name = method.text();
    Mode mode =
        name.endsWith("Acquire")
            ? Mode.ACQUIRE
            : name.endsWith("Release") ? Mode.RELEASE : Mode.VOLATILE;
    String stem = name.replaceFirst("(Acquire|Release)$", "");
    if (stem.equals("compareAndExchange") || name.equals("compareAndSet")) {
      expectArguments(method, arguments, 2);
      Expression expected = arguments.get(0);
      Expression old = code.modify(method, address, mode, unused -> arguments.get(1), expected);
      return name.equals("compareAndSet") ? old.combine(Operator.EQUAL, expected) : old;
    }
    Operator operator = ARITHMETIC.get(stem);
    if (operator == null && !stem.equals("getAndSet")) {
      throw method.error("unknown VarHandle method " + method);
    }
    expectArguments(method, arguments, 1);
    Expression operand = arguments.get(0);
    return code.modify(
        method,
        address,
        mode,
        old -> operator == null ? operand : old.combine(operator, operand).wrap(Integer.SIZE),
        null);
  }

  private static void expectArguments(Token method, List<Expression> arguments, int count) {
    if (arguments.size() != count) {
      throw method.error(
          "%s takes %d argument%s, not %d"
              .formatted(method, count, count == 1 ? "" : "s", arguments.size()));
    }
  }
}
