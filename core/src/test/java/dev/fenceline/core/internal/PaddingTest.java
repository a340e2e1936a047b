package dev.fenceline.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaddingTest {
  private static final int HEADER_BYTES = 12;

  @Test
  void aWholeLineLiesBetweenSlots() {
    int longs = Padding.longIndex(1) - Padding.longIndex(0) - (Padding.SLOT_WORDS - 1);
    int references =
        Padding.referenceIndex(1) - Padding.referenceIndex(0) - (Padding.SLOT_WORDS - 1);
    assertThat(longs * Long.BYTES).isGreaterThanOrEqualTo(Padding.LINE_BYTES);
    assertThat(references * Integer.BYTES).isGreaterThanOrEqualTo(Padding.LINE_BYTES);
  }

  @Test
  void aWholeLineLiesBetweenTheSlotsAndTheArraysNeighbours() {
    int lastWord = Padding.longIndex(4) + Padding.SLOT_WORDS - 1;
    assertThat(Padding.longIndex(0) * Long.BYTES + HEADER_BYTES)
        .isGreaterThanOrEqualTo(Padding.LINE_BYTES);
    assertThat((Padding.longLength(5) - lastWord) * Long.BYTES)
        .isGreaterThanOrEqualTo(Padding.LINE_BYTES);
  }

  @Test
  void theLargestArrayDoesNotOverflow() {
    assertThat(Padding.longLength(Padding.MAX_LONG_SLOTS))
        .isBetween(Integer.MAX_VALUE - 100, Integer.MAX_VALUE - 8);
  }
}
