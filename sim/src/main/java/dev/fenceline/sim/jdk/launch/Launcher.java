package dev.fenceline.sim.jdk.launch;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jdk.lang.ThrowableOverlays;
import dev.fenceline.sim.jdk.thread.GuestThread;
import dev.fenceline.sim.jdk.thread.ThreadNatives;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The bottom frame of every thread, and the ways in which a test's methods are called. */
public final class Launcher {
  /** Runs the steps before, and then those after. */
  public static final int IN_SEQUENCE = 0;

  /** The same, but a failed assumption skips to the steps after, as JUnit's does. */
  public static final int JUNIT = 1;

  /** Runs the threads, then the steps after, and records the last object as the outcome. */
  public static final int ACTORS = 2;

  /** Runs the one thread, and meanwhile the steps after, which are to stop it. */
  public static final int TERMINATION = 3;

  /** Runs the steps before, the threads and the steps after, and records what each returns. */
  public static final int SCENARIO = 4;

  /** Calls the one object, an {@code IntConsumer}, for ever from each thread. Main is the first. */
  public static final int WORKLOAD = 5;

  /** What jcstress records for a termination test that throws, and for one that ends. */
  public static final String ERROR = "ERROR";

  public static final String TERMINATED = "TERMINATED";

  private Launcher() {}

  /** Runs a test. The parameters are those of a launch. */
  static void main(
      int plan,
      int objectCount,
      Object[] setUp,
      Object[] before,
      String[] names,
      Object[][] threads,
      Object[] after) {
    try {
      GuestThread.becomeMain();
      @Nullable Object[] objects = new Object[objectCount + 1];
      run(setUp, objects);
      switch (plan) {
        case JUNIT -> runAssuming(before, after, objects);
        case ACTORS -> runActors(names, threads, after, objects);
        case TERMINATION -> runUntilSignalled(names[0], threads[0], after, objects);
        case SCENARIO -> ScenarioRunner.run(before, names, threads, after, objects);
        case WORKLOAD -> runWorkload((IntConsumer) requireNonNull(objects[0]), names);
        default -> {
          run(before, objects);
          run(after, objects);
        }
      }
    } catch (Throwable thrown) {
      fail(thrown);
    }
    ThreadNatives.currentThread().end();
  }

  private static void run(Object[] steps, @Nullable Object[] objects) {
    for (Object step : steps) {
      LaunchNatives.runStep(step, objects);
    }
  }

  private static void runAssuming(Object[] test, Object[] after, @Nullable Object[] objects) {
    runUntilAssumptionFails(test, objects);
    runUntilAssumptionFails(after, objects);
  }

  private static void runUntilAssumptionFails(Object[] steps, @Nullable Object[] objects) {
    try {
      run(steps, objects);
    } catch (RuntimeException e) {
      if (!isFailedAssumption(e.getClass())) {
        throw e;
      }
      LaunchNatives.abort(String.valueOf(e.getMessage()).toCharArray());
    }
  }

  /** Closes a field's value as JUnit's {@code AutoClose} does. */
  static void close(@Nullable Object resource, String method) throws Throwable {
    if (resource instanceof AutoCloseable closeable && method.equals("close")) {
      closeable.close();
    } else if (resource != null) {
      try {
        Method closer = resource.getClass().getMethod(method);
        closer.setAccessible(true);
        closer.invoke(resource);
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
    }
  }

  private static boolean isFailedAssumption(@Nullable Class<?> type) {
    return type != null
        && (type.getName().equals("org.opentest4j.TestAbortedException")
            || type.getName().equals("org.junit.AssumptionViolatedException")
            || isFailedAssumption(type.getSuperclass()));
  }

  private static void runActors(
      String[] names, Object[][] steps, Object[] arbiter, @Nullable Object[] objects)
      throws InterruptedException {
    Thread[] actors = new Thread[names.length];
    for (int i = 0; i < actors.length; i++) {
      Object[] own = steps[i];
      actors[i] = new Thread(() -> run(own, objects), names[i]);
    }
    if (objects.length > 2) {
      LaunchNatives.hide(objects[objects.length - 2]); // the outcome says all about the result
    }
    runAll(actors);
    run(arbiter, objects);
    LaunchNatives.outcome(String.valueOf(objects[objects.length - 2]).toCharArray());
  }

  static void runAll(Thread[] threads) throws InterruptedException {
    for (Thread thread : threads) {
      thread.start();
    }
    joinAll(threads);
  }

  private static void joinAll(Thread[] threads) throws InterruptedException {
    for (Thread thread : threads) {
      thread.join();
    }
  }

  /** Stands in for {@code Simulator.inParallel}. */
  static void inParallel(Object[] tasks) throws InterruptedException {
    Thread[] threads = new Thread[tasks.length];
    for (int i = 0; i < tasks.length; i++) {
      Object task = requireNonNull(tasks[i]);
      threads[i] = new Thread(() -> LaunchNatives.runTask(task), "task " + (i + 1));
    }
    for (int i = 0; i < tasks.length; i++) {
      int predecessor = i - 1;
      while (predecessor >= 0 && tasks[predecessor] != tasks[i]) {
        predecessor--;
      }
      ((GuestThread) (Object) threads[i]).startSymmetric(predecessor < 0 ? 0 : i - predecessor);
    }
    joinAll(threads);
  }

  /** The actor's thread is the object after the last. */
  private static void runUntilSignalled(
      String name, Object[] steps, Object[] signal, @Nullable Object[] objects) {
    Thread actor = new Thread(() -> runForOutcome(steps, objects), name);
    objects[objects.length - 1] = actor;
    actor.start();
    runForOutcome(signal, objects);
  }

  private static void runForOutcome(Object[] steps, @Nullable Object[] objects) {
    try {
      run(steps, objects);
      LaunchNatives.outcome(TERMINATED.toCharArray());
    } catch (Exception e) {
      LaunchNatives.outcome(ERROR.toCharArray());
    }
  }

  private static void runWorkload(IntConsumer workload, String[] names) {
    Thread[] threads = new Thread[names.length];
    for (int core = 1; core < threads.length; core++) {
      int number = core;
      threads[core] = new Thread(() -> repeat(workload, number), names[core]);
    }
    LaunchNatives.endSetup();
    for (int core = 1; core < threads.length; core++) {
      threads[core].start();
    }
    repeat(workload, 0);
  }

  private static void repeat(IntConsumer workload, int core) {
    while (true) {
      workload.accept(core);
      LaunchNatives.completed();
    }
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

  /** Records a failure, and ends the thread there. */
  public static void fail(Throwable thrown) {
    StringBuilder text = new StringBuilder(thrown.toString());
    Throwable root = thrown;
    for (int depth = 0; depth < 10 && root.getCause() != null; depth++) {
      root = root.getCause();
      text.append("\nCaused by: ").append(root);
    }
    if (root instanceof NoClassDefFoundError && root.getMessage() != null) {
      LaunchNatives.requireClass(root.getMessage().toCharArray());
    }
    LaunchNatives.fail(
        text.toString().toCharArray(),
        ((ThrowableOverlays.GuestThrowable) (Object) root).backtrace);
  }

  /** Stands in for {@code Simulator.outcome}. */
  static void outcome(@Nullable Object[] values) {
    ThreadNatives.noteIdentity(); // outcomes are listed by thread
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < values.length; i++) {
      text.append(i == 0 ? "" : ", ").append(values[i]);
    }
    LaunchNatives.outcome(text.toString().toCharArray());
  }
}
