package dev.fenceline.sim.jdk.invoke;

import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.heap.Values;
import dev.fenceline.sim.jvm.interpreter.Raise;
import java.lang.invoke.WrongMethodTypeException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;

/** Refuses a call of a {@code VarHandle} whose types {@code MethodHandle.asType} would. */
final class Conversions {
  private static final String PRIMITIVES = "ZCBSIJFD";
  private static final List<Class<?>> BOXES =
      List.of(
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class);

  private Conversions() {}

  static void requireExact(Call call, Type[] parameters, Type result) {
    if (!Arrays.equals(call.parameters, parameters) || !call.result.equals(result)) {
      throw mismatch(call, parameters, result);
    }
  }

  static void require(Call call, Type[] parameters, Type result) {
    ClassTable classes = call.vm.classes;
    boolean isDropped = call.result.getSort() == Type.VOID;
    if (!(isDropped || converts(classes, result, call.result))
        || IntStream.range(0, parameters.length)
            .anyMatch(i -> !converts(classes, call.parameters[i], parameters[i]))) {
      throw mismatch(call, parameters, result);
    }
    for (int i = 0; i < parameters.length; i++) {
      if (Values.isReference(call.parameters[i]) && !Values.isReference(parameters[i])) {
        VmClass box = call.object(i + 1).type;
        if (!unboxes(classes, box, parameters[i], true)) {
          throw new Raise(
              ClassCastException.class,
              "Cannot cast " + box + " to " + parameters[i].getClassName());
        }
      }
    }
  }

  private static Raise mismatch(Call call, Type[] parameters, Type result) {
    return new Raise(
        WrongMethodTypeException.class,
        "cannot convert "
            + Type.getMethodDescriptor(result, parameters)
            + " to "
            + Type.getMethodDescriptor(call.result, call.parameters));
  }

  private static boolean converts(ClassTable classes, Type from, Type to) {
    if (Values.isReference(from)) {
      return Values.isReference(to) || unboxes(classes, classes.of(from), to, false);
    }
    return Values.isReference(to)
        ? classes.of(BOXES.get(rankOf(from))).isSubtypeOf(classes.of(to))
        : widens(rankOf(from), rankOf(to));
  }

  /** A type that is not {@code exact} will also do if the primitive's own box is one of it. */
  private static boolean unboxes(ClassTable classes, VmClass from, Type to, boolean exact) {
    int target = rankOf(to);
    return (!exact && classes.of(BOXES.get(target)).isSubtypeOf(from))
        || IntStream.rangeClosed(0, target)
            .anyMatch(rank -> classes.of(BOXES.get(rank)) == from && widens(rank, target));
  }

  private static boolean widens(int from, int to) {
    int leastWider = from == PRIMITIVES.indexOf('C') ? PRIMITIVES.indexOf('I') : from;
    return from == to || (from != PRIMITIVES.indexOf('Z') && to >= leastWider);
  }

  private static int rankOf(Type primitive) {
    return PRIMITIVES.indexOf(primitive.getDescriptor());
  }
}
