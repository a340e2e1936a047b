package dev.fenceline.sim.jdk.atomic;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Update;
import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsic;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.heap.Values;
import dev.fenceline.sim.jvm.interpreter.Address;
import dev.fenceline.sim.jvm.interpreter.CallSite;
import dev.fenceline.sim.jvm.interpreter.Receiver;
import dev.fenceline.sim.jvm.memory.Memory;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Reduction;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * One of the access modes of {@code VarHandle}, or the method of {@code Unsafe} that matches it.
 */
public record AtomicAccess(Kind kind, Mode mode) {
  private static final Pattern NAME =
      Pattern.compile(
          "(get|set|put|putOrdered|compareAndSet|compareAndSwap|compareAndExchange|weakCompareAndSet"
              + "|getAndSet|getAndAdd|getAndBitwiseOr|getAndBitwiseAnd|getAndBitwiseXor)"
              + "(?:Boolean|Byte|Char|Short|Int|Long|Float|Double|Reference|Object)?"
              + "(Plain|Opaque|Acquire|Release|Volatile)?");

  /** What it does to the variable. */
  public enum Kind {
    GET(0),
    SET(1),
    COMPARE_AND_SET(2),
    WEAK_COMPARE_AND_SET(2),
    COMPARE_AND_EXCHANGE(2),
    GET_AND_SET(1),
    GET_AND_ADD(1),
    GET_AND_BITWISE_OR(1),
    GET_AND_BITWISE_AND(1),
    GET_AND_BITWISE_XOR(1);

    public final int operands;

    Kind(int operands) {
      this.operands = operands;
    }
  }

  /** Returns null if no access has this name. */
  public static @Nullable AtomicAccess named(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return null;
    }
    Kind kind =
        switch (parts.group(1)) {
          case "put", "putOrdered" -> Kind.SET;
          case "compareAndSwap" -> Kind.COMPARE_AND_SET;
          default ->
              Kind.valueOf(parts.group(1).replaceAll("[A-Z]", "_$0").toUpperCase(Locale.ROOT));
        };
    boolean updates = kind != Kind.GET && kind != Kind.SET;
    Mode unmarked =
        updates ? Mode.VOLATILE : name.startsWith("putOrdered") ? Mode.RELEASE : Mode.PLAIN;
    Mode mode =
        parts.group(2) == null ? unmarked : Mode.valueOf(parts.group(2).toUpperCase(Locale.ROOT));
    return new AtomicAccess(kind, updates && mode == Mode.PLAIN ? Mode.OPAQUE : mode);
  }

  /** Whether a {@code VarHandle} has this mode for a variable of this type. */
  public boolean appliesTo(Type variable) {
    int sort = variable.getSort();
    return switch (kind) {
      case GET_AND_ADD -> sort != Type.BOOLEAN && sort < Type.ARRAY;
      case GET_AND_BITWISE_OR, GET_AND_BITWISE_AND, GET_AND_BITWISE_XOR ->
          sort != Type.FLOAT && sort < Type.DOUBLE;
      default -> true;
    };
  }

  public boolean loads() {
    return kind != Kind.SET;
  }

  public boolean stores() {
    return kind != Kind.GET;
  }

  public Type resultType(Type variable) {
    return switch (kind) {
      case SET -> Type.VOID_TYPE;
      case COMPARE_AND_SET, WEAK_COMPARE_AND_SET -> Type.BOOLEAN_TYPE;
      default -> variable;
    };
  }

  /** Makes the access, with the call's last arguments as its operands. */
  public void perform(Call call, Address address, Receiver then) {
    Memory memory = call.vm.memory;
    if (kind == Kind.GET) {
      memory.load(call.thread, address, mode, then);
      return;
    }
    Type type = address.type();
    int last = call.count() - 1;
    long operand = Values.narrow(call.value(last), type);
    if (kind == Kind.SET) {
      memory.store(call.thread, address, mode, operand, call.taint(last), () -> {});
    } else if (kind.operands == 1) {
      memory.modify(
          call.thread, address, mode, old -> combine(old, operand, type), call.taint(last), then);
    } else {
      compareAndSet(
          call,
          address,
          new Update.CompareAndSet(Values.narrow(call.value(last - 1), type), operand),
          then);
    }
  }

  private void compareAndSet(
      Call call, Address address, Update.CompareAndSet update, Receiver then) {

    IndexSet operands = call.taint(call.count() - 1).union(call.taint(call.count() - 2));
    Receiver report =
        kind == Kind.COMPARE_AND_EXCHANGE
            ? then
            : (old, taint) -> then.accept(Values.of(old == update.expected()), taint);
    Runnable attempt =
        () -> call.vm.memory.modify(call.thread, address, mode, update, operands, report);
    if (kind != Kind.WEAK_COMPARE_AND_SET || isJdkRetry(call)) {
      attempt.run();
      return;
    }
    call.vm.choices.maybeSpurious(
        call.thread,
        "fail a weak compare-and-set",
        spurious -> {
          if (spurious) {
            then.accept(0, IndexSet.EMPTY);
          } else {
            attempt.run();
          }
        });
  }

  /** Whether the JDK makes a weak compare-and-set for itself, and nobody could see it retry. */
  private static boolean isJdkRetry(Call call) {
    CallSite site = call.thread.site();
    while (site.caller() != null
        && !site.method().owner.isUserClass()
        && (site.method().hidden || site.method().node.name.startsWith("weakCompareAndSet"))) {
      site = site.caller();
    }
    VmClass asker = site.method().owner;
    return call.thread.isAlone()
        ? !asker.isUserClass() && call.vm.shortcuts.take(Reduction.JDK_RETRIES)
        : asker.isTrusted() && call.vm.shortcuts.take(Bound.TRUSTED_JDK);
  }

  private long combine(long old, long operand, Type type) {
    return switch (kind) {
      case GET_AND_ADD -> Values.add(old, operand, type);
      case GET_AND_BITWISE_OR -> old | operand;
      case GET_AND_BITWISE_AND -> old & operand;
      case GET_AND_BITWISE_XOR -> old ^ operand;
      default -> operand;
    };
  }

  public static Intrinsic fence(Fence fence) {
    return call -> call.vm.memory.fence(call.thread, fence);
  }
}
