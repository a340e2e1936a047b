package dev.fenceline.bench.striped;

import java.util.Random;
import java.util.stream.LongStream;

/** Values to record: log-normal about a millisecond, in nanoseconds, over ten powers of two. */
public final class Latencies {
  private static final int COUNT = 4096;
  private static final Random RANDOM = new Random(1);
  private static final long[] VALUES =
      LongStream.generate(() -> (long) (1e6 * Math.exp(RANDOM.nextGaussian())))
          .limit(COUNT)
          .toArray();

  private Latencies() {}

  public static long at(int index) {
    return VALUES[index & (COUNT - 1)];
  }
}
