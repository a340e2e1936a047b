package dev.fenceline.atomic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.Heap;
import dev.fenceline.Threads;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReferencesTest {
  @Test
  void comparisonIsByIdentity() {
    List<String> stored = new ArrayList<>();
    List<String> equal = new ArrayList<>();
    assertThat(new CasReference<>(stored).compareAndSet(equal, equal)).isFalse();
    assertThat(new StampedReference<>(stored, 0).compareAndSet(equal, equal, 0, 0)).isFalse();
    assertThat(new MarkableReference<>(stored, true).compareAndSet(equal, equal, true, true))
        .isFalse();
  }

  @Test
  void aSnapshotCasBumpsTheStampAndWraps() {
    StampedReference<String> reference = new StampedReference<>("a", Integer.MAX_VALUE);
    StampedReference.Snapshot<String> seen = reference.snapshot();
    reference.set("a", Integer.MAX_VALUE);
    assertThat(reference.snapshot()).isEqualTo(seen).hasSameHashCodeAs(seen);
    assertThat(reference.compareAndSet(seen, "b")).isTrue();
    assertThat(reference.compareAndSet(seen, "c")).isFalse();
    assertThat(reference.snapshot().reference()).isEqualTo("b");
    assertThat(reference.snapshot().stamp()).isEqualTo(Integer.MIN_VALUE);
  }

  @Test
  void aMarkableSnapshotGoesStaleWithEitherHalf() {
    MarkableReference<String> reference = new MarkableReference<>("a", false);
    MarkableReference.Snapshot<String> seen = reference.snapshot();
    assertThat(reference.compareAndSet(seen, "a", true)).isTrue();
    assertThat(reference.compareAndSet(seen, "b", false)).isFalse();
    assertThat(reference.snapshot()).isNotEqualTo(seen).hasToString("a (marked)");
  }

  @Test
  void compareAndSetNeverFailsUnderRacingSameValueSets() {
    StampedReference<String> stamped = new StampedReference<>("a", 1);
    MarkableReference<String> markable = new MarkableReference<>("a", true);
    Threads.race(
        2,
        thread -> {
          for (int i = 0; i < 500_000; i++) {
            if (thread == 0) {
              stamped.set("a", 1);
              markable.set("a", true);
            } else {
              assertThat(stamped.compareAndSet("a", "a", 1, 1) && stamped.attemptStamp("a", 1))
                  .isTrue();
              assertThat(
                      markable.compareAndSet("a", "a", true, true)
                          && markable.attemptMark("a", true))
                  .isTrue();
            }
          }
        });
  }

  @Test
  void anUnmarkedReferenceAllocatesNothing() {
    MarkableReference<String> reference = new MarkableReference<>("a", false);
    assertThat(
            Heap.bytesPerStep(
                () ->
                    reference.set(
                        reference.compareAndSet("a", "b", false, false) ? "a" : "c", false)))
        .isZero();
    assertThat(Heap.bytesPerStep(() -> reference.set("a", true))).isPositive();
  }
}
