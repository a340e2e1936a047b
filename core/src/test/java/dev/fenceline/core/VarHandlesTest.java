package dev.fenceline.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.junit.jupiter.api.Test;

class VarHandlesTest {
  private static String name = "unset";
  private final int fixed = 7;
  private int state;

  @Test
  void findsAnInstanceFieldOfTheCaller() {
    VarHandle handle = VarHandles.field(MethodHandles.lookup(), "state");
    assertThat(handle.compareAndSet(this, 0, fixed)).isTrue();
    assertThat(state).isEqualTo(7);
  }

  @Test
  void findsAStaticField() {
    VarHandles.field(MethodHandles.lookup(), VarHandlesTest.class, "name").setVolatile("set");
    assertThat(name).isEqualTo("set");
  }

  @Test
  void namesAMissingField() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VarHandles.field(MethodHandles.lookup(), "stat"))
        .withMessageContaining("VarHandlesTest declares no field stat");
  }

  @Test
  void refusesAFinalField() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VarHandles.field(MethodHandles.lookup(), "fixed"))
        .withMessageContaining("fixed is final");
  }

  @Test
  void grantsNoAccessThatTheLookupLacks() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VarHandles.field(MethodHandles.publicLookup(), getClass(), "state"))
        .withMessageContaining("not accessible");
  }
}
