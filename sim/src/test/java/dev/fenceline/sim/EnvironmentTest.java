package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;

/** What a program can ask about itself and its surroundings has this JVM's answer. */
class EnvironmentTest {
  private static final String KEY = "fenceline.test.mode";

  @SuppressWarnings("UnusedVariable") // found by name
  private short level = -2;

  private static final class Configured {
    static final String MODE = System.getProperty(KEY, "unset");
  }

  private static String attempt(Callable<Object> question) {
    try {
      return String.valueOf(question.call());
    } catch (Exception e) {
      return e.getClass().getName();
    }
  }

  private static String answers() throws Exception {
    StackTraceElement here = new Throwable().getStackTrace()[0];
    Field level = EnvironmentTest.class.getDeclaredField("level");
    EnvironmentTest holder = new EnvironmentTest();
    try (InputStream own = EnvironmentTest.class.getResourceAsStream("EnvironmentTest.class")) {
      return String.join(
          "|",
          here.toString(),
          Thread.currentThread().getStackTrace()[1].getMethodName(),
          Arrays.toString("\u00e9\u20ac".getBytes(UTF_8)),
          Arrays.toString(own.readNBytes(4)),
          "" + EnvironmentTest.class.getClassLoader().getResource("no-such.properties"),
          "" + String.class.getClassLoader(),
          System.getProperty("java.home"),
          attempt(() -> System.getProperty("")),
          attempt(() -> List.class.getMethod("stream").getReturnType().getName()),
          attempt(() -> List.class.getMethod("getClass")),
          attempt(() -> ArrayList.class.getDeclaredMethod("wait")),
          attempt(() -> level.getDouble(holder)),
          attempt(() -> level.getByte(holder)),
          attempt(
              () -> {
                level.setByte(holder, (byte) 3);
                return holder.level;
              }),
          attempt(
              () -> {
                level.setInt(holder, 4);
                return holder.level;
              }));
    }
  }

  @Test
  void tracesResourcesCharsetsAndReflectionAreAsOnThisJvm() throws Exception {
    assertThat(outcomes(() -> outcome(answers()))).containsExactly(answers());
  }

  @Test
  void eachExecutionHasPropertiesOfItsOwnWhichAnInitialiserSees() {
    assertThat(
            outcomes(
                () ->
                    inParallel(
                        () -> outcome(Configured.MODE), () -> System.setProperty(KEY, "set"))))
        .containsExactlyInAnyOrder("set", "unset");
    assertThat(System.getProperty(KEY)).isNull();
  }
}
