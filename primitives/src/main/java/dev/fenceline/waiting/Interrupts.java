package dev.fenceline.waiting;

/** Turns a thread's interrupt status into an exception, even on a full heap. */
public final class Interrupts {
  @SuppressWarnings("StaticAssignmentOfThrowable") // thrown only if no new one can be made
  private static final InterruptedException PREALLOCATED = new Traceless();

  /** A trace would be of the thread that made it, and would keep that one's classes alive. */
  @SuppressWarnings({"serial", "UnsynchronizedOverridesSynchronized"})
  private static final class Traceless extends InterruptedException {
    @Override
    public Throwable fillInStackTrace() {
      return this;
    }
  }

  private Interrupts() {}

  /** Throws if the calling thread has been interrupted, and clears its status. */
  public static void check() throws InterruptedException {
    if (Thread.interrupted()) {
      throw exception();
    }
  }

  static InterruptedException exception() {
    try {
      return new InterruptedException();
    } catch (OutOfMemoryError e) {
      return PREALLOCATED;
    }
  }
}
