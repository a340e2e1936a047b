package dev.fenceline.sim.jvm.guest;

import static java.util.Objects.requireNonNull;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The bottom frame of every thread, and the ways in which a test's methods are called. */
public final class Launcher {
  /** Constructs the objects, and calls the methods one after the other. */
  public static final int IN_SEQUENCE = 0;

  /** Calls each method but the last in a thread of its own, then the last, unless it is empty. */
  public static final int ACTORS = 1;

  /** Calls the first method in a thread of its own, and the second to stop it. */
  public static final int TERMINATION = 2;

  /** Runs a scenario's operations on the one object. An empty string ends each part. */
  public static final int SCENARIO = 3;

  /**
   * Calls the one object, an {@code IntConsumer}, for ever from as many threads as there are
   * methods.
   */
  public static final int WORKLOAD = 4;

  private Launcher() {}

  /**
   * Runs a test.
   *
   * @param constructors one for each type, in the form that {@link Vm#call} takes
   */
  static void main(int plan, Class<?>[] types, String[] constructors, String[] methods) {
    try {
      GuestThread.becomeMain();
      @Nullable Object[] objects = new Object[types.length + 1];
      for (int i = 0; i < types.length; i++) {
        Object created = Vm.allocate(types[i]);
        Vm.nameless(created);
        objects[i] = created;
        Vm.call(constructors[i], objects);
      }
      switch (plan) {
        case ACTORS -> runActors(objects, methods);
        case TERMINATION -> runUntilSignalled(objects, methods[0], methods[1]);
        case SCENARIO -> ScenarioRunner.run(requireNonNull(objects[0]), methods);
        case WORKLOAD -> runWorkload((IntConsumer) requireNonNull(objects[0]), methods.length);
        default -> {
          for (String method : methods) {
            Vm.call(method, objects);
          }
        }
      }
    } catch (Throwable thrown) {
      fail(thrown);
    }
    Vm.currentThread().end();
  }

  private static void runActors(@Nullable Object[] objects, String[] methods)
      throws InterruptedException {
    Thread[] actors = new Thread[methods.length - 1];
    for (int i = 0; i < actors.length; i++) {
      String method = methods[i];
      actors[i] = new Thread(() -> Vm.call(method, objects), nameOf(method));
    }
    if (objects.length > 2) {
      Vm.hide(objects[objects.length - 2]); // the outcome says all about the result
    }
    runAll(actors);
    if (!methods[actors.length].isEmpty()) {
      Vm.call(methods[actors.length], objects);
    }
    Vm.outcome(String.valueOf(objects[objects.length - 2]).toCharArray());
  }

  static void runAll(Thread[] threads) throws InterruptedException {
    for (Thread thread : threads) {
      thread.start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  /** Stands in for {@code Simulator.inParallel}. */
  static void inParallel(Object[] tasks) throws InterruptedException {
    Thread[] threads = new Thread[tasks.length];
    for (int i = 0; i < tasks.length; i++) {
      Object task = requireNonNull(tasks[i]);
      threads[i] = new Thread(() -> Vm.runTask(task), "task " + (i + 1));
    }
    runAll(threads);
  }

  private static void runUntilSignalled(@Nullable Object[] objects, String method, String signal) {
    Thread actor =
        new Thread(
            () -> {
              try {
                Vm.call(method, objects);
                Vm.outcome("TERMINATED".toCharArray());
              } catch (Exception e) {
                Vm.outcome("ERROR".toCharArray());
              }
            },
            nameOf(method));
    objects[objects.length - 1] = actor;
    actor.start();
    Vm.call(signal, objects);
  }

  private static void runWorkload(IntConsumer workload, int cores) {
    Thread[] threads = new Thread[cores];
    for (int core = 1; core < cores; core++) {
      int number = core;
      threads[core] = new Thread(() -> repeat(workload, number), "core " + core);
    }
    Vm.beginConcurrency();
    for (int core = 1; core < cores; core++) {
      threads[core].start();
    }
    repeat(workload, 0);
  }

  private static void repeat(IntConsumer workload, int core) {
    while (true) {
      workload.accept(core);
      Vm.completed();
    }
  }

  private static String nameOf(String method) {
    return method.substring(method.indexOf('.') + 1, method.indexOf('('));
  }

  static void thread(GuestThread thread) {
    try {
      thread.run();
    } catch (Throwable thrown) {
      try {
        thread.handle(thrown);
      } catch (Throwable unhandled) {
        fail(unhandled);
      }
    }
    thread.end();
  }

  private static void fail(Throwable thrown) {
    StringBuilder text = new StringBuilder(thrown.toString());
    Throwable root = thrown;
    for (int depth = 0; depth < 10 && root.getCause() != null; depth++) {
      root = root.getCause();
      text.append("\nCaused by: ").append(root);
    }
    Vm.fail(text.toString().toCharArray(), ((LangOverlays.GuestThrowable) (Object) root).backtrace);
  }

  /** Stands in for {@code Simulator.outcome}. */
  static void outcome(@Nullable Object[] values) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < values.length; i++) {
      text.append(i == 0 ? "" : ", ").append(values[i]);
    }
    Vm.outcome(text.toString().toCharArray());
  }
}
