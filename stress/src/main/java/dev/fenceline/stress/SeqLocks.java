package dev.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.atomic.SeqLock;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.J_Result;
import org.openjdk.jcstress.infra.results.ZI_Result;

/** {@link SeqLock}, around plain fields. */
public final class SeqLocks {
  private SeqLocks() {}

  @JCStressTest
  @Outcome(
      id = {"0", "11"},
      expect = ACCEPTABLE,
      desc = "Before the write, or after it.")
  @Outcome(expect = FORBIDDEN, desc = "Half of a write.")
  @State
  public static class ReadsAreWhole {
    final SeqLock lock = new SeqLock();
    int x;
    int y;

    @Actor
    public void writer() {
      lock.write(
          () -> {
            x = 1;
            y = 1;
          });
    }

    @Actor
    public void reader(J_Result r) {
      r.r1 = lock.readLong(() -> 10L * x + y);
    }
  }

  @JCStressTest
  @Outcome(id = "true, 1", expect = FORBIDDEN, desc = "Half of a write passed as valid.")
  @Outcome(expect = ACCEPTABLE, desc = "Whole, or known not to be.")
  @State
  public static class AValidStampMeansWhole {
    final SeqLock lock = new SeqLock();
    int x;
    int y;

    @Actor
    public void writer() {
      lock.write(
          () -> {
            x = 1;
            y = 1;
          });
    }

    @Actor
    public void reader(ZI_Result r) {
      long stamp = lock.tryOptimisticRead();
      r.r2 = x + y;
      r.r1 = lock.validate(stamp);
    }
  }

  @JCStressTest
  @Outcome(id = "2", expect = ACCEPTABLE, desc = "Both counted.")
  @Outcome(expect = FORBIDDEN, desc = "An update was lost.")
  @State
  public static class WritersExclude {
    final SeqLock lock = new SeqLock();
    int x;

    @Actor
    public void first() {
      lock.write(() -> x++);
    }

    @Actor
    public void second() {
      lock.write(() -> x++);
    }

    @Arbiter
    public void after(I_Result r) {
      r.r1 = x;
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Not there yet, or there with its contents.")
  @Outcome(expect = FORBIDDEN, desc = "The object was seen unbuilt.")
  @State
  public static class ReadsPublish {
    final SeqLock lock = new SeqLock();
    int @Nullable [] guarded;

    @Actor
    public void writer() {
      lock.write(() -> guarded = new int[] {1});
    }

    @Actor
    public void reader(I_Result r) {
      r.r1 = lock.read(() -> guarded == null ? -1 : guarded[0]);
    }
  }
}
