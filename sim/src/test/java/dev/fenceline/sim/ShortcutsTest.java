package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.started;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.check.Settings;
import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.jvm.JvmOptions;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import dev.fenceline.sim.model.MemoryModel;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each shortcut that claims to lose nothing is taken by some program, and compared with its
 * absence.
 */
class ShortcutsTest {
  private static final JvmOptions OPTIONS = JvmOptions.DEFAULT;

  private static final List<Simulator.Body> PROGRAMS = Racers.all();
  private static final List<Verdict> USUAL =
      PROGRAMS.stream().map(program -> verdict(program, OPTIONS)).toList();

  /** Apart, so that no simulated thread initialises the test. */
  private static final class Racers {
    private static int plain;
    private static int other;

    private static volatile int flag;
    private static volatile int beat;
    private static volatile int[] published;

    static List<Simulator.Body> all() {
      return List.of(
          () -> {
            Semaphore lock = new Semaphore(1);
            Simulator.Task add =
                () -> {
                  lock.acquire();
                  plain++;
                  lock.release();
                };
            inParallel(add, add);
            outcome(plain);
          },
          () -> {
            AtomicInteger count = new AtomicInteger();
            count.updateAndGet(number -> number + 1);
            inParallel(
                () -> {
                  count.set(2);
                  flag = 1;
                },
                () -> {
                  while (flag == 0) {
                    Thread.onSpinWait();
                  }
                  outcome(count.get());
                });
          },
          () -> {
            inParallel(
                () -> {
                  if (plain == 1) {
                    outcome("early");
                  }
                  other = 1;
                },
                () -> plain = other);
            outcome(plain, other);
          },
          () -> {
            ByteBuffer buffer = ByteBuffer.allocateDirect(8);
            inParallel(() -> buffer.putInt(0, 1), () -> outcome(buffer.getInt(0)));
          },
          () ->
              inParallel(
                  () -> plain = Charset.forName("ISO-8859-9").name().length(),
                  () -> outcome(System.getProperty("absent"), plain)),
          () -> {
            inParallel(
                () -> {
                  int[] own = new int[1];
                  published = own;
                  own[0] = 1;
                  own[0]++;
                },
                () -> outcome(published == null ? -1 : published[0]));
          },
          () -> {
            started(
                () -> {
                  while (true) {
                    beat = 1;
                    beat = 2;
                  }
                },
                true);
            outcome(beat);
          },
          () ->
              inParallel(
                  () -> flag = 1,
                  () -> {
                    int laps = 0;
                    while (laps < 100 && flag == 0) {
                      laps++;
                    }
                    outcome(laps > 0);
                  }),
          () -> {
            Thread thread = new Thread(new ThreadGroup("own"), () -> plain = 1);
            thread.start();
            outcome(plain);
          });
    }
  }

  /** Two cannot be switched off: they only choose how memory is divided into variables. */
  static Stream<Shortcut> lossless() {
    return Shortcut.all().stream()
        .filter(each -> !(each instanceof Bound))
        .filter(each -> each != Speculation.PLAIN_HALVES && each != Speculation.NARROW_ACCESSES);
  }

  private static Verdict verdict(Simulator.Body program, JvmOptions options) {
    return Checks.verdict(program, Settings.DEFAULT.running(options), MemoryModel.JAVA);
  }

  @ParameterizedTest
  @MethodSource("lossless")
  void itsAbsenceChangesNoOutcome(Shortcut shortcut) {
    assertThat(USUAL)
        .as("a program takes %s", shortcut)
        .anyMatch(usual -> usual.shortcuts().contains(shortcut));
    for (int i = 0; i < PROGRAMS.size(); i++) {
      if (USUAL.get(i).shortcuts().contains(shortcut)) {
        Verdict without = verdict(PROGRAMS.get(i), OPTIONS.switchingOff(shortcut, true));
        assertThat(without.status())
            .as("program %d: %s", i, without.search())
            .isEqualTo(Verdict.Status.PASSED);
        assertThat(without.outcomes().keySet())
            .as("program %d", i)
            .isEqualTo(USUAL.get(i).outcomes().keySet());
      }
    }
  }
}
