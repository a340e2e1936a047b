package dev.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.core.Barriers;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** One thread writes plain data and raises a flag; the other reads the flag, then the data. */
public final class MessagePassing {
  private MessagePassing() {}

  /** The control: AArch64 and compilers show this. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, 1", "1, 1"},
      expect = ACCEPTABLE,
      desc = "The flag is down, or the data came with it.")
  @Outcome(
      id = "1, 0",
      expect = ACCEPTABLE_INTERESTING,
      desc = "The flag arrived without the data.")
  @State
  public static class Unfenced {
    final CasCounter flag = new CasCounter();
    int data;

    @Actor
    public void writer() {
      data = 1;
      flag.setOpaque(1);
    }

    @Actor
    public void reader(II_Result r) {
      r.r1 = (int) flag.getOpaque();
      r.r2 = data;
    }
  }

  /** A barrier without a partner orders nothing that the reader can rely on. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, 1", "1, 1"},
      expect = ACCEPTABLE,
      desc = "The flag is down, or the data came with it.")
  @Outcome(
      id = "1, 0",
      expect = ACCEPTABLE_INTERESTING,
      desc = "The flag arrived without the data.")
  @State
  public static class WriterOnly {
    final CasCounter flag = new CasCounter();
    int data;

    @Actor
    public void writer() {
      data = 1;
      Barriers.storeStore();
      flag.setOpaque(1);
    }

    @Actor
    public void reader(II_Result r) {
      r.r1 = (int) flag.getOpaque();
      r.r2 = data;
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, 1", "1, 1"},
      expect = ACCEPTABLE,
      desc = "The flag is down, or the data came with it.")
  @Outcome(id = "1, 0", expect = FORBIDDEN, desc = "The flag arrived without the data.")
  @State
  public static class StoreStoreAndLoadLoad {
    final CasCounter flag = new CasCounter();
    int data;

    @Actor
    public void writer() {
      data = 1;
      Barriers.storeStore();
      flag.setOpaque(1);
    }

    @Actor
    public void reader(II_Result r) {
      r.r1 = (int) flag.getOpaque();
      Barriers.loadLoad();
      r.r2 = data;
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, 1", "1, 1"},
      expect = ACCEPTABLE,
      desc = "The flag is down, or the data came with it.")
  @Outcome(id = "1, 0", expect = FORBIDDEN, desc = "The flag arrived without the data.")
  @State
  public static class ReleaseAndAcquire {
    final CasCounter flag = new CasCounter();
    int data;

    @Actor
    public void writer() {
      data = 1;
      Barriers.release();
      flag.setOpaque(1);
    }

    @Actor
    public void reader(II_Result r) {
      r.r1 = (int) flag.getOpaque();
      Barriers.acquire();
      r.r2 = data;
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, 1", "1, 1"},
      expect = ACCEPTABLE,
      desc = "The flag is down, or the data came with it.")
  @Outcome(id = "1, 0", expect = FORBIDDEN, desc = "The flag arrived without the data.")
  @State
  public static class Full {
    final CasCounter flag = new CasCounter();
    int data;

    @Actor
    public void writer() {
      data = 1;
      Barriers.full();
      flag.setOpaque(1);
    }

    @Actor
    public void reader(II_Result r) {
      r.r1 = (int) flag.getOpaque();
      Barriers.full();
      r.r2 = data;
    }
  }
}
