package dev.fenceline.sim.jvm.guest;

import java.lang.invoke.VarHandle;

/** The initialisation of a class for which it matters which thread runs it, and when. */
public final class Initialization {
  public static final int DONE = 2;
  private static final int RUNNING = 1;
  private static final int FAILED = 3;

  private static final VarHandle STATE = Linkage.field(Initialization.class, "state", int.class);

  @SuppressWarnings("UnusedVariable") // accessed through STATE
  private volatile int state;

  private Initialization() {}

  static void ensure(Class<?> type) {
    Initialization initialization = Vm.initializationOf(type);
    if ((int) STATE.compareAndExchangeAcquire(initialization, 0, RUNNING) == 0) {
      initialization.run(type);
      return;
    }
    if (initialization.awaitInitializer() == FAILED) {
      throw new NoClassDefFoundError("Could not initialize class " + type.getName());
    }
    Vm.setUsable(type, true);
  }

  private int awaitInitializer() {
    while (true) {
      int since = Vm.requests();
      int seen = (int) STATE.getAcquire(this);
      if (seen != RUNNING) {
        return seen;
      }
      Vm.block(since, Vm.deadline(Timeouts.NONE));
    }
  }

  private void run(Class<?> type) {
    Vm.setUsable(type, true);
    try {
      Vm.initializeSupertypes(type);
      Vm.runInitializer(type);
    } catch (Throwable thrown) {
      Vm.setUsable(type, false);
      STATE.setRelease(this, FAILED);
      throw thrown instanceof Error error ? error : new ExceptionInInitializerError(thrown);
    }
    STATE.setRelease(this, DONE);
  }
}
