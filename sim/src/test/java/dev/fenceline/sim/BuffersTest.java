package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.bounds;
import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fenceline.sim.jvm.shortcuts.Bound;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Bytes that are read and written several at a time, on the heap and off it. */
class BuffersTest {
  private static final VarHandle INTS =
      MethodHandles.byteBufferViewVarHandle(int[].class, BIG_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

  /** Writes and reads at every width and alignment, and returns a hash of all that it saw. */
  private static long scribble(ByteBuffer buffer, int from) {
    long hash = 0;
    for (int i = 0; i < 9; i++) {
      buffer
          .putLong(from + i, 0x8182838485868788L * (i + 1))
          .putShort(from + 2 * i % 7, (short) -i);
      buffer.put(from + 8 - i, (byte) -3).putFloat(from + 3 * i % 11, -1.5f * i);
      hash =
          31 * hash
              + buffer.getLong(from + 8 - i)
              + buffer.getInt(from + i)
              + buffer.getChar(from + i)
              + buffer.get(from + i);
    }
    int[] copied = new int[4];
    buffer.slice(from, 16).asIntBuffer().get(copied);
    return hash + Arrays.hashCode(copied);
  }

  private static String scribbleOnEachKind() {
    return scribble(ByteBuffer.allocate(24), 0) + " " + scribble(ByteBuffer.allocateDirect(32), 3);
  }

  @Test
  void oneThreadReadsWhatItWouldOnThisJvm() {
    assertThat(outcomes(() -> outcome(scribbleOnEachKind()))).containsExactly(scribbleOnEachKind());
  }

  @Test
  void soDoThreadsThatShareABufferWhichIsABound() {
    Simulator.Body test =
        () -> {
          ByteBuffer buffer = ByteBuffer.allocateDirect(16);
          inParallel(() -> buffer.putLong(8, -2));
          inParallel(() -> outcome(scribble(buffer, 0)));
        };
    assertThat(outcomes(test))
        .containsExactly("" + scribble(ByteBuffer.allocateDirect(16).putLong(8, -2), 0));
    assertThat(bounds(test)).contains(Bound.WHOLE_WORDS);
  }

  @Test
  void anAlignedWordDoesNotTearAndAnotherMay() {
    assertThat(
            outcomes(
                () -> {
                  byte[] bytes = new byte[16];
                  inParallel(
                      () -> LONGS.set(bytes, 8, -1L), () -> outcome((long) LONGS.get(bytes, 8)));
                }))
        .containsExactlyInAnyOrder("0", "-1");
    assertThat(
            passes(
                    () -> {
                      ByteBuffer buffer = ByteBuffer.allocate(4);
                      inParallel(
                          () -> buffer.putShort(1, (short) -1), () -> outcome(buffer.getShort(1)));
                    })
                .outcomes(Model.JAVA))
        .containsExactlyInAnyOrder("0", "-1", "255", "-256");
  }

  private static void send(boolean releases) {
    ByteBuffer buffer = ByteBuffer.allocateDirect(8);
    inParallel(
        () -> {
          buffer.putInt(4, 42);
          if (releases) {
            INTS.setRelease(buffer, 0, 1);
          } else {
            INTS.setOpaque(buffer, 0, 1);
          }
        },
        () -> assertTrue((int) INTS.getAcquire(buffer, 0) == 0 || buffer.getInt(4) == 42));
  }

  @Test
  void aMessageInABufferNeedsItsRelease() {
    passes(() -> send(true));
    assertThat(failsFrom(Model.PSO, () -> send(false)).toString())
        .contains("byte[]@1[4..7]", "storeStore()");
  }

  @Test
  void neighbouringBytesAndUpdatesLoseNothing() {
    passes(
        () -> {
          ByteBuffer buffer = ByteBuffer.allocateDirect(8);
          inParallel(
              () -> buffer.put(0, (byte) 1),
              () -> buffer.put(1, (byte) 2),
              () -> INTS.getAndAdd(buffer, 4, 1),
              () -> INTS.getAndAdd(buffer, 4, 2));
          assertEquals(0x0102000000000003L, buffer.getLong(0));
        });
  }
}
