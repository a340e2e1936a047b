package dev.fenceline.sim.jvm.guest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs one part of a scenario, and reports where each operation began and ended. */
final class ScenarioRunner implements Runnable {
  private final Object target;
  private final String[] operations;
  private final int firstNumber;

  private ScenarioRunner(Object target, String[] operations, int firstNumber) {
    this.target = target;
    this.operations = operations;
    this.firstNumber = firstNumber;
  }

  static void run(Object target, String[] operations) throws InterruptedException {
    List<ScenarioRunner> parts = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < operations.length; i++) {
      if (operations[i].isEmpty()) {
        parts.add(
            new ScenarioRunner(
                target, Arrays.copyOfRange(operations, start, i), start - parts.size()));
        start = i + 1;
      }
    }
    Thread[] threads = new Thread[parts.size() - 2];
    for (int i = 0; i < threads.length; i++) {
      threads[i] = new Thread(parts.get(i + 1), "thread " + (i + 1));
    }
    parts.get(0).run();
    Launcher.runAll(threads);
    parts.get(parts.size() - 1).run();
  }

  /** Results become text only at the end, since that may load and so order later operations. */
  @Override
  public void run() {
    @Nullable Object[] results = new Object[operations.length];
    int[] marks = new int[operations.length + 1];
    marks[0] = Vm.requests();
    for (int i = 0; i < operations.length; i++) {
      try {
        results[i] = Vm.operate(operations[i], target);
      } catch (Exception e) {
        results[i] = e.getClass().getSimpleName();
      }
      marks[i + 1] = Vm.requests();
    }
    for (int i = 0; i < operations.length; i++) {
      Vm.operated(
          firstNumber + i, marks[i], marks[i + 1], String.valueOf(results[i]).toCharArray());
    }
  }
}
