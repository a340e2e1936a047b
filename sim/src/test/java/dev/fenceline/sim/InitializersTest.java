package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** A class's initialiser costs the search nothing, unless it matters when it runs. */
@SuppressWarnings("ClassInitializationDeadlock")
class InitializersTest {
  private static final int[] SETTINGS = new int[1];
  private static final AtomicInteger LEVEL = new AtomicInteger();
  private static int size;
  private static int unrelated;

  private static void takesOneExecution(Simulator.Body test) {
    assertThat(passes(test).executions(Model.JAVA)).isOne();
  }

  private static void deadlocks(Simulator.Body test) {
    assertThat(failsFrom(Model.SC, test).toString()).contains("deadlock");
  }

  private static class Shape {
    static final Shape UNIT = new Square();

    static Shape another() {
      return new Square();
    }
  }

  private static class Square extends Shape {}

  private static final class Tile extends Square {}

  @Test
  void aSuperclassThatInitialisesItsSubclassCanDeadlock() {
    deadlocks(() -> inParallel(() -> outcome(Shape.UNIT != null), Square::new));
    deadlocks(() -> inParallel(Square::new, () -> outcome(Shape.UNIT != null)));
    deadlocks(() -> inParallel(Shape::another, Tile::new));
    passes(() -> inParallel(Square::new, Square::new));
  }

  @Test
  void butOnlyWithAThreadThatBeginsWithTheSubclass() {
    takesOneExecution(() -> inParallel(() -> outcome(Shape.UNIT != null), Shape::another));
    takesOneExecution(
        () -> {
          outcome(Shape.UNIT != null);
          inParallel(Shape::another, Square::new);
        });
  }

  private enum Sign {
    PLUS {
      @Override
      public String toString() {
        return "+";
      }
    }
  }

  @Test
  void theBodyOfAnEnumConstantCannot() {
    takesOneExecution(() -> inParallel(() -> outcome(Sign.PLUS), () -> outcome(Sign.PLUS)));
  }

  private static final class Configured {
    static final int SETTING = SETTINGS[0];
  }

  private static final class Stamped {
    static final long AT = System.currentTimeMillis();
  }

  @Test
  void anInitialiserSeesTheStateAndTheTimeAtWhichItRuns() {
    assertThat(outcomes(() -> inParallel(() -> outcome(Configured.SETTING), () -> SETTINGS[0] = 1)))
        .containsExactly("0", "1");
    assertThat(
            outcomes(
                () -> {
                  long start = System.currentTimeMillis();
                  Thread.sleep(100);
                  outcome(Stamped.AT - start);
                }))
        .containsExactly("100");
  }

  private static final class Sized {
    static final int SIZE = size + LEVEL.get();
  }

  @Test
  void oneThatReadsASettingRacesOnlyWithAChangeToThat() {
    takesOneExecution(
        () -> inParallel(() -> outcome(Sized.SIZE), () -> outcome(Sized.SIZE), () -> unrelated++));
    for (Simulator.Body test :
        new Simulator.Body[] {
          () -> inParallel(() -> outcome(Sized.SIZE), () -> size = 1),
          () -> inParallel(() -> size = 1, () -> outcome(Sized.SIZE)),
          () -> inParallel(() -> outcome(Sized.SIZE), () -> LEVEL.set(1)),
          () -> inParallel(() -> LEVEL.set(1), () -> outcome(Sized.SIZE))
        }) {
      assertThat(outcomes(test)).containsExactly("0", "1");
    }
  }

  private static final class Reader {
    static final Logger LOG = Logger.getLogger("library.reader");
  }

  private static final class Writer {
    static final Logger LOG = Logger.getLogger("library.writer");
  }

  @Test
  void classesThatEachKeepALoggerDoNotRace() {
    takesOneExecution(
        () -> {
          Simulator.Task use = () -> outcome(Reader.LOG.getName(), Writer.LOG.getName());
          inParallel(use, use);
        });
    assertThat(outcomes(() -> outcome(Reader.LOG == Logger.getLogger("library.reader"))))
        .containsExactly("true");
  }
}
