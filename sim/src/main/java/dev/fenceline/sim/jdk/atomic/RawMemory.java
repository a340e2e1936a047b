package dev.fenceline.sim.jdk.atomic;

/** Memory outside the heap, as the guest sees it. */
final class RawMemory {
  /** What every byte of fresh memory holds. It is no likely value, at any width. */
  static final byte GARBAGE = (byte) 0xA5;

  private RawMemory() {}

  /** Returns the address of a block of zeros. */
  static native long allocate(long bytes);
}
