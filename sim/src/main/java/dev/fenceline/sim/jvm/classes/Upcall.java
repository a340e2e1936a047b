package dev.fenceline.sim.jvm.classes;

/** What the JVM leaves to Java code. The {@link Platform} has a static method for each. */
public enum Upcall {
  /** The bottom frame of the main thread. */
  RUN_MAIN,
  /** The bottom frame of any other. */
  RUN_THREAD,
  /** Initialises a class, under the locking protocol of JVMS 5.5. */
  INITIALIZE,
  /** Waits for a monitor, and shows meanwhile that the thread is blocked. */
  CONTEND,
  INVOKE,
  INVOKE_EXACT,
  RESOLVE_HANDLE,
  RESOLVE_TYPE,
  BOOTSTRAP,
  /** Compares the subject of a pattern switch with an integer label. */
  MATCH_INT,
  /** Copies a constant, for a method whose result is not interned. */
  FRESH_STRING,
  /** Copies another thread's string, so that an intrinsic can read it. */
  OWN_STRING,
  /** Marks the object whose fields a trace shows by name alone. */
  UNNAME
}
