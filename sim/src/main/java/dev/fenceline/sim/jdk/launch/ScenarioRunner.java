package dev.fenceline.sim.jdk.launch;

import dev.fenceline.sim.jdk.thread.ThreadNatives;
import org.jspecify.annotations.Nullable;

/** Runs one part of a scenario, and reports where each operation began and ended. */
final class ScenarioRunner implements Runnable {
  private final Object[] operations;
  private final @Nullable Object[] objects;
  private final int firstNumber;

  private ScenarioRunner(Object[] operations, @Nullable Object[] objects, int firstNumber) {
    this.operations = operations;
    this.objects = objects;
    this.firstNumber = firstNumber;
  }

  static void run(
      Object[] before, String[] names, Object[][] parts, Object[] after, @Nullable Object[] objects)
      throws InterruptedException {
    Thread[] threads = new Thread[parts.length];
    int number = before.length;
    for (int i = 0; i < threads.length; i++) {
      threads[i] = new Thread(new ScenarioRunner(parts[i], objects, number), names[i]);
      number += parts[i].length;
    }
    new ScenarioRunner(before, objects, 0).run();
    Launcher.runAll(threads);
    new ScenarioRunner(after, objects, number).run();
  }

  /** Results become text only at the end, since that may load and so order later operations. */
  @Override
  public void run() {
    @Nullable Object[] results = new Object[operations.length];
    int[] marks = new int[operations.length + 1];
    marks[0] = ThreadNatives.requests();
    for (int i = 0; i < operations.length; i++) {
      try {
        results[i] = LaunchNatives.runStep(operations[i], objects);
      } catch (Exception e) {
        results[i] = e.getClass().getSimpleName();
      }
      marks[i + 1] = ThreadNatives.requests();
    }
    for (int i = 0; i < operations.length; i++) {
      LaunchNatives.operated(
          firstNumber + i, marks[i], marks[i + 1], String.valueOf(results[i]).toCharArray());
    }
  }
}
