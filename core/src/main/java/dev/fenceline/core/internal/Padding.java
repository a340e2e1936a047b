package dev.fenceline.core.internal;

/**
 * Lays out an array as slots that share no cache line with each other or with the array's
 * neighbours in the heap.
 *
 * <pre>{@code
 * long[] counters = new long[Padding.longLength(2)];
 * counters[Padding.longIndex(1)]++;
 * }</pre>
 *
 * <p>Arrays, because their layout is the only one that a JVM may not rearrange. A slot is the
 * {@value #SLOT_WORDS} elements from its index on, for values that the same thread writes together.
 */
public final class Padding {
  /** One line on Apple's cores; on x86, the pair of 64-byte lines that are prefetched together. */
  public static final int LINE_BYTES = 128;

  /** How many consecutive elements a slot may use. */
  public static final int SLOT_WORDS = 3;

  private static final int LONG_STRIDE = stride(Long.BYTES);

  /** Sized for compressed references; wider ones only lie further apart. */
  private static final int REFERENCE_STRIDE = stride(Integer.BYTES);

  /** The most slots that a {@code long[]} can hold. */
  public static final int MAX_LONG_SLOTS = Integer.MAX_VALUE / LONG_STRIDE - 2;

  private Padding() {}

  /** Returns the length of a {@code long[]} with this many slots. */
  public static int longLength(int slots) {
    return longIndex(slots);
  }

  /** Returns where a slot starts in a {@code long[]}. */
  public static int longIndex(int slot) {
    return (slot + 1) * LONG_STRIDE;
  }

  /** Returns the length of an array of references with this many slots. */
  public static int referenceLength(int slots) {
    return referenceIndex(slots);
  }

  /** Returns where a slot starts in an array of references. */
  public static int referenceIndex(int slot) {
    return (slot + 1) * REFERENCE_STRIDE;
  }

  /** Puts a whole line between one slot's last word and the next one's first. */
  private static int stride(int elementBytes) {
    return LINE_BYTES / elementBytes + SLOT_WORDS - 1;
  }
}
