package dev.fenceline.striped.histogram;

/**
 * Numbers the buckets of a log-linear histogram. Each power of two is cut into 2<sup>bits</sup>
 * buckets of one width, so a value's bucket is its exponent and its leading bits. A finer scale's
 * buckets nest in a coarser one's.
 */
public final class Scale {
  private static final double FINEST = 0.0001;
  private static final double COARSEST = 0.5;

  private final int bits;

  private Scale(int bits) {
    this.bits = bits;
  }

  /** Returns the coarsest scale in which no bucket is wider than this part of its lowest value. */
  public static Scale within(double relativeError) {
    if (!(relativeError >= FINEST && relativeError <= COARSEST)) {
      throw new IllegalArgumentException(
          "relativeError must be from 0.0001 to 0.5, but is " + relativeError);
    }
    return new Scale(-Math.getExponent(relativeError));
  }

  /** Returns the scale that can count the buckets of both. */
  public Scale coarser(Scale other) {
    return bits <= other.bits ? this : other;
  }

  /** Returns how many low bits a value's bucket leaves out: its width, as a power of two. */
  int shiftOf(long value) {
    return Long.SIZE - 1 - bits - Long.numberOfLeadingZeros(value | 1L << bits);
  }

  int bucketOf(long value) {
    int shift = shiftOf(value);
    return (shift << bits) + (int) (value >>> shift);
  }

  int shiftIn(int bucket) {
    return Math.max(0, (bucket >> bits) - 1);
  }

  long lowestIn(int bucket) {
    int shift = shiftIn(bucket);
    return (long) (bucket - (shift << bits)) << shift;
  }

  /** Returns the highest value of the bucket that this one is in. */
  public long highestBeside(long value) {
    return value | ((1L << shiftOf(value)) - 1);
  }
}
