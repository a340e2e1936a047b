package dev.fenceline.sim.jdk.loading;

import dev.fenceline.sim.jdk.lang.Linkage;
import dev.fenceline.sim.jdk.thread.ThreadNatives;
import dev.fenceline.sim.jdk.time.Timeouts;
import dev.fenceline.sim.jvm.threads.Initializers;
import java.lang.invoke.VarHandle;

/** The initialisation of a class for which it matters which thread runs it, and when. */
public final class Initialization {
  private static final int DONE = Initializers.DONE;
  private static final int RUNNING = 1;
  private static final int FAILED = 3;

  private static final VarHandle STATE = Linkage.field(Initialization.class, "state", int.class);

  @SuppressWarnings("UnusedVariable") // accessed through STATE
  private volatile int state;

  private Initialization() {}

  static void ensure(Class<?> type) {
    Initialization initialization = LoadingNatives.initializationOf(type);
    if ((int) STATE.compareAndExchangeAcquire(initialization, 0, RUNNING) == 0) {
      initialization.run(type);
      return;
    }
    if (initialization.awaitInitializer() == FAILED) {
      throw new NoClassDefFoundError("Could not initialize class " + type.getName());
    }
    LoadingNatives.setUsable(type, true);
  }

  private int awaitInitializer() {
    while (true) {
      int since = ThreadNatives.requests();
      int seen = (int) STATE.getAcquire(this);
      if (seen != RUNNING) {
        return seen;
      }
      ThreadNatives.block(since, ThreadNatives.deadline(Timeouts.NONE));
    }
  }

  private void run(Class<?> type) {
    LoadingNatives.setUsable(type, true);
    try {
      LoadingNatives.initializeSupertypes(type);
      LoadingNatives.runInitializer(type);
    } catch (Throwable thrown) {
      LoadingNatives.setUsable(type, false);
      STATE.setRelease(this, FAILED);
      throw thrown instanceof Error error ? error : new ExceptionInInitializerError(thrown);
    }
    STATE.setRelease(this, DONE);
  }
}
