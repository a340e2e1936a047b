package dev.fenceline.sim.jdk.loading;

/** What this area's guest code asks of the simulator. */
public final class LoadingNatives {
  private LoadingNatives() {}

  public static native Initialization initializationOf(Class<?> type);

  /** Notes whether this thread may use the class without asking again. */
  public static native void setUsable(Class<?> type, boolean usable);

  public static native void initialize(Class<?> type);

  public static native void initializeSupertypes(Class<?> type);

  public static native void runInitializer(Class<?> type);

  public static native ClassLoader applicationLoader();

  public static native ClassLoader platformLoader();

  public static native Module unnamedModule();

  /** Returns the JDK's. */
  public static native Module[] modules();

  /** Returns the names of a service's providers in the JDK. */
  public static native String[] providers(Class<?> service);
}
