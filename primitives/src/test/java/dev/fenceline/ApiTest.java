package dev.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.AbstractQueue;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ApiTest {
  static List<Counterpart> counterparts() {
    return Counterpart.all();
  }

  @ParameterizedTest
  @MethodSource("counterparts")
  void hasTheWholeApiOfItsCounterpart(Counterpart pair) throws NoSuchMethodException {
    Class<?> ours = pair.ours().get().getClass();
    Class<?> theirs = pair.theirs().get().getClass();
    for (Method method : pair.methods()) {
      Method ourMethod = pair.ourVersionOf(method);
      assertThat(ourMethod.getReturnType()).isEqualTo(method.getReturnType());
      assertThat(
              Modifier.isFinal(ourMethod.getModifiers())
                  && !Modifier.isFinal(method.getModifiers()))
          .as("%s is final, so a subclass of the JDK's class could not move over", ourMethod)
          .isFalse();
    }
    for (Constructor<?> constructor : theirs.getConstructors()) {
      assertThat(ours.getConstructor(constructor.getParameterTypes())).isNotNull();
    }
    for (Class<?> supertype :
        List.of(Serializable.class, Number.class, BlockingQueue.class, AbstractQueue.class)) {
      assertThat(supertype.isAssignableFrom(ours)).isEqualTo(supertype.isAssignableFrom(theirs));
    }
    assertThat(Modifier.isFinal(ours.getModifiers())).isFalse();
  }
}
