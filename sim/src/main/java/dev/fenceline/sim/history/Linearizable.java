package dev.fenceline.sim.history;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Whether some order of the operations, one at a time, gives their results on a reference object.
 */
public final class Linearizable implements Predicate<Transcript> {
  private final Class<?> reference;
  private final Map<Invocation, Method> methods = new HashMap<>();

  public Linearizable(Class<?> reference) {
    this.reference = reference;
  }

  @Override
  public boolean test(Transcript transcript) {
    return extend(transcript, transcript.operations(), new ArrayList<>(), 0);
  }

  private boolean extend(
      Transcript transcript, List<Invocation> operations, List<Invocation> order, long done) {
    for (int next = 0; next < operations.size(); next++) {
      if ((done >>> next & 1) == 0 && (transcript.preceding().get(next) & ~done) == 0) {
        order.add(operations.get(next));
        if (lastResultOf(order).equals(transcript.results().get(next))
            && extend(transcript, operations, order, done | 1L << next)) {
          return true;
        }
        order.remove(order.size() - 1);
      }
    }
    return order.size() == operations.size();
  }

  /** The reference cannot be copied, so each order starts from a new one. */
  private String lastResultOf(List<Invocation> order) {
    try {
      Constructor<?> constructor = reference.getDeclaredConstructor();
      constructor.trySetAccessible();
      Object object = constructor.newInstance();
      String result = "";
      for (Invocation invocation : order) {
        result = call(object, invocation);
      }
      return result;
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          "cannot create and call the reference " + reference.getName() + ": " + e, e);
    }
  }

  private String call(Object object, Invocation invocation) throws IllegalAccessException {
    Method method = methods.computeIfAbsent(invocation, unused -> invocation.methodIn(reference));
    method.trySetAccessible();
    try {
      return String.valueOf(method.invoke(object, invocation.arguments().toArray()));
    } catch (InvocationTargetException e) {
      return requireNonNull(e.getCause()).getClass().getSimpleName();
    }
  }
}
