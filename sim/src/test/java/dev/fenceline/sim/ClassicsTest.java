package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.invoke.VarHandle;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The textbook cases of the Java memory model. Each execution has these statics afresh. */
@SuppressWarnings({
  "DoubleCheckedLocking",
  "StaticGuardedByInstance",
  "StaticAssignmentInConstructor"
})
class ClassicsTest {
  private static int data;
  private static int other;
  private static volatile int flag;
  private static volatile int relay;
  private static Loose loose;
  private static volatile Loose published;
  private static Frozen frozen;

  private static final class Loose {
    int value = 1;
  }

  private static final class Frozen {
    final int[] values;
    int extra;

    Frozen(boolean escapes) {
      if (escapes) {
        frozen = this;
      }
      extra = 1;
      values = new int[] {1};
    }
  }

  @Test
  void doubleCheckedLockingNeedsVolatile() {
    failsFrom(Model.PSO, () -> inParallel(ClassicsTest::checkTwice, ClassicsTest::checkTwice));
    passes(() -> inParallel(ClassicsTest::checkVolatileTwice, ClassicsTest::checkVolatileTwice));
  }

  private static void checkTwice() {
    Loose seen = loose;
    if (seen == null) {
      synchronized (ClassicsTest.class) {
        if (loose == null) {
          loose = new Loose();
        }
        seen = loose;
      }
    }
    assertEquals(1, seen.value);
  }

  private static void checkVolatileTwice() {
    if (published == null) {
      synchronized (ClassicsTest.class) {
        if (published == null) {
          published = new Loose();
        }
      }
    }
    assertEquals(1, published.value);
  }

  @Test
  void finalFieldsAndWhatTheyReachSurviveUnsafePublication() {
    passes(() -> publish(false, seen -> assertEquals(1, seen.values[0])));
    failsFrom(Model.JAVA, () -> publish(false, seen -> assertEquals(seen.values[0], seen.extra)));
    failsFrom(Model.SC, () -> publish(true, seen -> assertEquals(1, seen.values[0])));
    failsFrom(
        Model.PSO,
        () ->
            inParallel(
                () -> loose = new Loose(),
                () -> {
                  Loose seen = loose;
                  assertTrue(seen == null || seen.value == 1);
                }));
  }

  private static void publish(boolean escapes, Consumer<Frozen> check) {
    inParallel(
        () -> frozen = new Frozen(escapes), () -> Optional.ofNullable(frozen).ifPresent(check));
  }

  @Test
  void petersonsLockNeedsVolatile() {
    passes(() -> contend(ClassicsTest::peterson, true));
    failsFrom(Model.TSO, () -> contend(ClassicsTest::peterson, false));
  }

  @Test
  void dekkersLockNeedsVolatile() {
    passes(() -> contend(ClassicsTest::dekker, true));
    failsFrom(Model.TSO, () -> contend(ClassicsTest::dekker, false));
  }

  /** Two flags and a turn, volatile or else only released and acquired. */
  private record Words(AtomicIntegerArray array, boolean sequential) {
    static final int TURN = 2;

    int get(int word) {
      return sequential ? array.get(word) : array.getAcquire(word);
    }

    void set(int word, int value) {
      if (sequential) {
        array.set(word, value);
      } else {
        array.setRelease(word, value);
      }
    }
  }

  private static void contend(ObjIntConsumer<Words> increment, boolean sequential) {
    Words words = new Words(new AtomicIntegerArray(3), sequential);
    inParallel(() -> increment.accept(words, 0), () -> increment.accept(words, 1));
    assertEquals(2, data);
  }

  private static void peterson(Words words, int me) {
    words.set(me, 1);
    words.set(Words.TURN, 1 - me);
    while (words.get(1 - me) == 1 && words.get(Words.TURN) != me) {
      Thread.onSpinWait();
    }
    data++;
    words.set(me, 0);
  }

  private static void dekker(Words words, int me) {
    words.set(me, 1);
    while (words.get(1 - me) == 1) {
      if (words.get(Words.TURN) != me) {
        words.set(me, 0);
        while (words.get(Words.TURN) != me) {
          Thread.onSpinWait();
        }
        words.set(me, 1);
      }
    }
    data++;
    words.set(Words.TURN, 1 - me);
    words.set(me, 0);
  }

  @Test
  void volatilesHappenBeforeTransitively() {
    Report report =
        passes(
            () ->
                inParallel(
                    () -> {
                      data = 1;
                      flag = 1;
                    },
                    () -> relay = flag,
                    () -> outcome(relay == 1 ? data : -1)));
    assertThat(report.outcomes(Model.JAVA)).containsExactly("-1", "1");
    assertThat(report.races()).isEmpty();
  }

  @Test
  void anUnlockHappensBeforeTheNextLockOfTheSameMonitor() {
    passes(() -> guardedBy("lock", "lock"));
    failsFrom(Model.PSO, () -> guardedBy("one lock", "another"));
  }

  private static void guardedBy(Object writers, Object readers) {
    inParallel(
        () -> {
          synchronized (writers) {
            data = 1;
            other = 1;
          }
        },
        () -> {
          synchronized (readers) {
            assertFalse(other == 1 && data == 0);
          }
        });
  }

  @Test
  void startAndJoinHappenBefore() {
    assertThat(
            outcomes(
                () -> {
                  inParallel(() -> {}); // from here on, main's stores are events too
                  data = 1;
                  Thread child = new Thread(() -> other = data + 1);
                  child.start();
                  child.join();
                  outcome(other);
                }))
        .containsExactly("2");
  }

  @Test
  void aStoreOvertakesALoadUnlessAFenceOrADependencyHoldsIt() {
    Report report = failsFrom(Model.RMO, () -> bufferLoads(() -> {}));
    assertThat(report.toString()).contains("load-store reordering. Put loadStore()");
    passes(() -> bufferLoads(VarHandle::acquireFence));
    assertThat(
            outcomes(
                () -> {
                  inParallel(() -> other = data == 42 ? 42 : 0, () -> data = other);
                  outcome(data, other);
                }))
        .containsExactly("0, 0");
  }

  private static void bufferLoads(Runnable between) {
    int[] seen = new int[2];
    inParallel(
        () -> {
          seen[0] = data;
          between.run();
          other = 1;
        },
        () -> {
          seen[1] = other;
          between.run();
          data = 1;
        });
    assertFalse(seen[0] == 1 && seen[1] == 1);
  }

  /**
   * The cookbook's table. A monitor's entry shares the volatile load's row, and its exit the
   * store's.
   */
  @Test
  void eachCellOfTheCookbooksTable(@TempDir Path folder) {
    List<String> kinds = List.of("get", "set", "getVolatile", "setVolatile");
    List<String> reorders = List.of("YYY-", "YYY-", "----", "YY--");
    StringBuilder source =
        new StringBuilder(
            "import java.lang.invoke.*; import static dev.fenceline.sim.Simulator.*;");
    source.append(
        "public class Cookbook { static final VarHandle V = MethodHandles.arrayElementVarHandle(int[].class);");
    for (String first : kinds) {
      for (String second : kinds) {
        source.append(
            """
            static void %s_%s() {
              int[] v = new int[2], r = new int[2];
              inParallel(() -> { %s %s }, () -> { %s VarHandle.fullFence(); %s });
              outcome(r[0] == %d && r[1] == %d);
            }
            """
                .formatted(
                    first,
                    second,
                    access(first, 0),
                    access(second, 1),
                    access(opposite(second), 1),
                    access(opposite(first), 0),
                    first.startsWith("get") ? 1 : 0,
                    second.startsWith("get") ? 0 : 1));
      }
    }
    Class<?> cookbook = Javac.compile(folder, 17, "Cookbook", source + "}");
    for (String first : kinds) {
      String row =
          kinds.stream()
              .map(
                  second ->
                      new Simulator()
                          .models(Model.JAVA)
                          .check(cookbook, first + "_" + second)
                          .assertPassed())
              .map(report -> report.outcomes(Model.JAVA).contains("true") ? "Y" : "-")
              .collect(joining());
      assertThat(row).as("after " + first).isEqualTo(reorders.get(kinds.indexOf(first)));
    }
  }

  private static String access(String method, int word) {
    return (method.startsWith("get") ? "r[%2$d] = (int) V.%s(v, %2$d);" : "V.%s(v, %d, 1);")
        .formatted(method, word);
  }

  private static String opposite(String method) {
    return method.startsWith("get") ? "setVolatile" : "getVolatile";
  }

  @Test
  void accessesMoveIntoAMonitorButNotOutOfIt() {
    failsFrom(Model.PSO, () -> storeAround(() -> data = 1, () -> other = 1, () -> {}));
    failsFrom(Model.JAVA, () -> storeAround(() -> {}, () -> data = 1, () -> other = 1));
  }

  private static void storeAround(Runnable before, Runnable inside, Runnable after) {
    inParallel(
        () -> {
          before.run();
          synchronized (ClassicsTest.class) {
            inside.run();
          }
          after.run();
        },
        () -> {
          int second = other;
          VarHandle.fullFence();
          assertFalse(second == 1 && data == 0);
          synchronized (ClassicsTest.class) {
            relay = 1;
          }
        });
  }
}
