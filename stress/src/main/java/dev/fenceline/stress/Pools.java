package dev.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.striped.StripedPool;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.Z_Result;

/** {@link StripedPool}. */
public final class Pools {
  private Pools() {}

  private static int increment(StripedPool<int[]> pool) {
    try (StripedPool.Lease<int[]> lease = pool.acquire()) {
      return ++lease.get()[0];
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1", "1, 11", "11, 1"},
      expect = ACCEPTABLE,
      desc = "One followed the other, or made a new object.")
  @Outcome(expect = FORBIDDEN, desc = "They shared the object, or a store was not published.")
  @State
  public static class HandOver {
    final StripedPool<int[]> pool = new StripedPool<>(() -> new int[] {10}, 1);

    public HandOver() {
      try (StripedPool.Lease<int[]> lease = pool.acquire()) {
        lease.get()[0] = 0;
      }
    }

    @Actor
    public void first(II_Result r) {
      r.r1 = increment(pool);
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = increment(pool);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 1", "1, 2", "2, 1"},
      expect = ACCEPTABLE,
      desc = "One followed the other, or each made an object.")
  @Outcome(expect = FORBIDDEN, desc = "They shared an object.")
  @State
  public static class NewObjects {
    final StripedPool<int[]> pool = new StripedPool<>(() -> new int[1], 2);

    @Actor
    public void first(II_Result r) {
      r.r1 = increment(pool);
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = increment(pool);
    }
  }

  @JCStressTest
  @Outcome(id = "false", expect = ACCEPTABLE, desc = "Each has its own.")
  @Outcome(expect = FORBIDDEN, desc = "A new object looked idle.")
  @State
  public static class LentAsItIsMade {
    final StripedPool<int[]> pool = new StripedPool<>(() -> new int[1], 1);
    int @Nullable [] one;
    int @Nullable [] other;

    @Actor
    public void first() {
      one = pool.acquire().get();
    }

    @Actor
    public void second() {
      other = pool.acquire().get();
    }

    @Arbiter
    public void same(Z_Result r) {
      r.r1 = one == other;
    }
  }

  @JCStressTest
  @Outcome(id = "false", expect = ACCEPTABLE, desc = "Each has its own.")
  @Outcome(expect = FORBIDDEN, desc = "The late close ended the next loan.")
  @State
  public static class RacingCloses {
    final StripedPool<int[]> pool = new StripedPool<>(() -> new int[1], 1);
    final StripedPool.Lease<int[]> lease = pool.acquire();
    int @Nullable [] one;
    int @Nullable [] other;

    @Actor
    public void first() {
      lease.close();
      one = pool.acquire().get();
    }

    @Actor
    public void second() {
      lease.close();
      other = pool.acquire().get();
    }

    @Arbiter
    public void same(Z_Result r) {
      r.r1 = one == other;
    }
  }
}
