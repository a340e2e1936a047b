package dev.fenceline.sim.jdk.forkjoin;

/** What this area's guest code asks of the simulator. */
public final class ForkJoinNatives {
  private ForkJoinNatives() {}

  public static native void noteProcessorsUsed();

  public static native void noteTaskOrder();

  public static native void noteNewWorker();

  /** Runs a {@code ForkJoinTask} in this thread, as a worker does. */
  public static native void execute(Object task);
}
