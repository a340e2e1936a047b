package dev.fenceline.sim;

import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static java.lang.invoke.MethodType.methodType;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reflection, proxies and method handles give this JVM's answers, and race as plain code does. */
class ReflectionTest {
  @Retention(RetentionPolicy.RUNTIME)
  @Inherited
  @interface Marked {
    String[] names() default {"plain"};

    TimeUnit unit() default TimeUnit.DAYS;
  }

  @Marked(names = {"a", "b"})
  static class Base<T extends Comparable<T>> {
    Map<String, List<? extends T>> index;
    int count;

    public long twice(@Marked int number) throws IOException {
      if (number < 0) {
        throw new IOException("negative");
      }
      return 2L * number;
    }
  }

  static final class Derived extends Base<String> implements Serializable {
    private static final long serialVersionUID = 1;
    String name = "stored";
  }

  record Point(int x, List<String> labels) {}

  private static Object thrownBy(Executable action) {
    try {
      action.execute();
      return "nothing";
    } catch (Throwable e) {
      return e.getClass().getSimpleName()
          + (e.getCause() instanceof IOException cause ? " of " + cause : "");
    }
  }

  static List<Object> members() throws Exception {
    Method twice = Derived.class.getMethod("twice", int.class);
    return List.of(
        List.of(Derived.class.getAnnotation(Marked.class).names()),
        ((Marked) twice.getParameterAnnotations()[0][0]).unit(),
        Derived.class.getGenericSuperclass(),
        Base.class.getDeclaredField("index").getGenericType(),
        twice.toGenericString(),
        twice.invoke(new Derived(), (short) 4),
        thrownBy(() -> twice.invoke(new Derived(), -1)),
        thrownBy(() -> twice.invoke(new Derived(), 1L)),
        Point.class.getRecordComponents()[1].getGenericType(),
        Point[].class.getCanonicalName(),
        Array.newInstance(int.class, 2, 3).getClass());
  }

  static List<Object> proxies() throws Exception {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals("run")) {
            throw new IOException("checked");
          }
          return method.isDefault()
              ? InvocationHandler.invokeDefault(proxy, method, arguments)
              : arguments[0].equals(1);
        };
    Object proxy =
        Proxy.newProxyInstance(
            ReflectionTest.class.getClassLoader(),
            new Class<?>[] {IntPredicate.class, Runnable.class},
            handler);
    return List.of(
        ((IntPredicate) proxy).test(1),
        ((IntPredicate) proxy).negate().test(1),
        thrownBy(((Runnable) proxy)::run),
        Proxy.isProxyClass(proxy.getClass()));
  }

  static List<Object> handles() throws Throwable {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodHandle twice =
        lookup
            .findVirtual(Base.class, "twice", methodType(long.class, int.class))
            .bindTo(new Derived());
    MethodHandle length = lookup.findVirtual(String.class, "length", methodType(int.class));
    MethodHandle zero =
        MethodHandles.dropArguments(MethodHandles.constant(long.class, 0L), 0, IOException.class);
    MethodHandle concat =
        lookup.findVirtual(String.class, "concat", methodType(String.class, String.class));
    return List.of(
        (long) MethodHandles.filterArguments(twice, 0, length).invokeExact("abc"),
        MethodHandles.catchException(twice, IOException.class, zero).invoke(-1),
        MethodHandles.insertArguments(twice, 0, 5).invokeWithArguments(),
        MethodHandles.permuteArguments(concat, concat.type(), 1, 0).invoke("a", "b"),
        concat.asSpreader(String[].class, 2).invoke(new String[] {"c", "d"}),
        thrownBy(() -> twice.invokeExact(1)),
        thrownBy(() -> lookup.findStatic(Base.class, "missing", methodType(void.class))));
  }

  static List<Object> serialized() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(new Derived());
    }
    Object copy = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    return List.of(Arrays.hashCode(bytes.toByteArray()), ((Derived) copy).name);
  }

  private static String answer(String question) throws Exception {
    return ReflectionTest.class.getDeclaredMethod(question).invoke(null).toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"members", "proxies", "handles", "serialized"})
  void theAnswersAreThoseOfThisJvm(String question) throws Exception {
    Report report = new Simulator().models(Model.JAVA).check(() -> outcome(answer(question)));
    assertThat(report.outcomes(Model.JAVA)).as("%s", report).containsExactly(answer(question));
  }

  /** Not on hardware: Java 25 copies a field with a volatile store, which is a barrier there. */
  @Test
  void lookingAMemberUpOrdersNoThreads() {
    Simulator.Body test =
        () -> {
          Base<String> letter = new Base<>();
          boolean[] delivered = {false};
          inParallel(
              () -> {
                letter.count = 1;
                delivered[0] = Base.class.getDeclaredField("index") != null;
              },
              () -> {
                if (delivered[0]) {
                  assertEquals(1, Base.class.getDeclaredField("count").getInt(letter));
                }
              });
        };
    assertThat(new Simulator().models(Model.JAVA).check(test).toString())
        .contains("FAILED", "expected: <1> but was: <0>");
  }
}
