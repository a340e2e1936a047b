package dev.fenceline.sim.jvm.interpreter;

/** Runs a number of steps in order, any of which may have to wait for the back end. */
public final class Sequence {
  /** One step, which calls {@code done} when it is over, now or later. */
  public interface Step {
    void run(int number, Runnable done);
  }

  private final int count;
  private final Step step;
  private final Runnable then;
  private int started;
  private int finished;
  private boolean looping;

  private Sequence(int count, Step step, Runnable then) {
    this.then = then;
    this.count = count;
    this.step = step;
  }

  public static void run(int count, Step step) {
    run(count, step, () -> {});
  }

  public static void run(int count, Step step, Runnable then) {
    new Sequence(count, step, then).loop();
  }

  /**
   * A step that ends at once comes back to this loop, so the stack does not grow with the count.
   */
  private void loop() {
    looping = true;
    while (finished == started && started < count) {
      step.run(started++, this::done);
    }
    looping = false;
    if (finished == count) {
      then.run();
    }
  }

  private void done() {
    finished++;
    if (!looping) {
      loop();
    }
  }
}
