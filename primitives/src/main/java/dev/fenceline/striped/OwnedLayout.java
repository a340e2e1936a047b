package dev.fenceline.striped;

import dev.fenceline.striped.common.Owned;
import org.jspecify.annotations.Nullable;

/**
 * The fields of an {@link OwnedCell}, in layers that put 128 bytes on each side of the total. The
 * owner lies outside them, so asking who it is does not take the total's line from it.
 */
@SuppressWarnings("unused")
final class OwnedLayout {
  private OwnedLayout() {}

  abstract static class Before extends Owned {
    private long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, pa, pb, pc, pd, pe, pf;

    Before(@Nullable Thread owner) {
      super(owner);
    }
  }

  abstract static class Total extends Before {
    long total;

    Total(@Nullable Thread owner) {
      super(owner);
    }
  }

  abstract static class After extends Total {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, qa, qb, qc, qd, qe, qf;

    After(@Nullable Thread owner) {
      super(owner);
    }
  }
}
