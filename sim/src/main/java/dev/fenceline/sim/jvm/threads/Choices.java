package dev.fenceline.sim.jvm.threads;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.jvm.classes.Hashes;
import dev.fenceline.sim.jvm.interpreter.Action;
import dev.fenceline.sim.jvm.interpreter.Register;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What Java leaves open, and the back end therefore chooses: spurious events and random numbers.
 */
public final class Choices {
  private static final int SMALL_RANGE = 16;

  /** How many sequences of random numbers one thread may have. */
  private static final int MOST_SEQUENCES = 64;

  /** From a larger range, nobody expects to draw the same number twice. */
  private static final long WIDE_RANGE = 1 << 20;

  /** A branch that a fifth of the numbers take is wider than the gap between two samples. */
  private static final int STRATA = 8;

  private static final int STRATUM_BITS = 12;
  private static final int RESIDUES = 5;

  private static final Register<Boolean> HAD_SPURIOUS_EVENT = Register.of(false);
  private static final Register<Integer> SEQUENCES = Register.of(1);
  private static final Register<Long> SAMPLES = Register.of(0L);

  private final Shortcuts shortcuts;
  private final Symmetry symmetry;

  public Choices(Shortcuts shortcuts, Symmetry symmetry) {
    this.symmetry = symmetry;
    this.shortcuts = shortcuts;
  }

  public static void choose(
      VmThread thread, int options, IntFunction<String> meaning, IntConsumer then) {
    if (options == 1 || thread.initializesPlatform()) {
      then.accept(0);
    } else {
      thread.ask(
          new Action(
              site -> new Request.Choice(site, options, meaning),
              (option, taint) -> then.accept((int) option)));
    }
  }

  /** Forks on whether something happens for no reason. */
  public void maybeSpurious(VmThread thread, String what, Consumer<Boolean> then) {
    if (thread.get(HAD_SPURIOUS_EVENT) && shortcuts.take(Bound.ONE_SPURIOUS_EVENT)) {
      then.accept(false);
      return;
    }
    choose(
        thread,
        2,
        option -> option == 0 ? "" : what + " for no reason",
        option -> {
          if (option == 1) {
            thread.set(HAD_SPURIOUS_EVENT, true);
          }
          then.accept(option == 1);
        });
  }

  /** Draws a number from zero to below {@code range}, or any long if that is zero. */
  public void draw(VmThread thread, long range, LongConsumer then) {
    int sequences = thread.get(SEQUENCES);
    boolean isSmall = range > 0 && range <= (sequences == 1 ? MOST_SEQUENCES : SMALL_RANGE);
    if (isSmall && (sequences * range <= MOST_SEQUENCES || !shortcuts.isOn(Bound.SAMPLED_CHANCE))) {
      drawAmong(thread, LongStream.range(0, range).boxed().toList(), then);
    } else if (isSmall || sequences * STRATA > MOST_SEQUENCES) {
      then.accept(scale(sample(thread), range));
    } else {
      if (!thread.initializesPlatform()) {
        thread.requireOthers(); // before the sample is used up
      }
      long noise = sample(thread);
      drawAmong(
          thread,
          IntStream.range(0, STRATA).mapToObj(stratum -> inStratum(stratum, noise, range)).toList(),
          then);
    }
  }

  private static void drawAmong(VmThread thread, List<Long> numbers, LongConsumer then) {
    choose(
        thread,
        numbers.size(),
        option -> "draw the random number " + numbers.get(option),
        option -> {
          thread.set(SEQUENCES, Math.min(MOST_SEQUENCES, thread.get(SEQUENCES) * numbers.size()));
          then.accept(numbers.get(option));
        });
  }

  /** Returns the next of a sequence that depends only on the thread. */
  public long sample(VmThread thread) {
    if (!thread.initializesPlatform()) {
      shortcuts.insistOn(Bound.SAMPLED_CHANCE);
    }
    symmetry.toldApart(thread.number);
    thread.set(SAMPLES, thread.get(SAMPLES) + 1);
    return Hashes.mix(thread.lineage, thread.get(SAMPLES));
  }

  /** The strata run from end to end, and also differ in the remainders that programs take. */
  private static long inStratum(int stratum, long noise, long range) {
    if (range > 0 && range <= WIDE_RANGE) {
      long even = (range - 1) * stratum / (STRATA - 1);
      boolean isEnd = stratum == 0 || stratum == STRATA - 1;
      return isEnd || range <= MOST_SEQUENCES
          ? even
          : even - 2 + Math.floorMod(stratum - even + 2, RESIDUES);
    }
    long leading = ((1L << STRATUM_BITS) - 1) * stratum / (STRATA - 1);
    long lastBits = 1L << Integer.SIZE | 1;
    long bits = leading << (Long.SIZE - STRATUM_BITS) | noise >>> STRATUM_BITS;
    return scale((bits & ~((STRATA - 1) * lastBits)) | stratum * lastBits, range);
  }

  /** Returns the high half of an unsigned product. */
  private static long scale(long bits, long range) {
    return range == 0
        ? bits
        : Math.multiplyHigh(bits, range) + (bits >> 63 & range) + (range >> 63 & bits);
  }
}
