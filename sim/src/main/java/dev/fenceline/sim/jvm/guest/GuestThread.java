package dev.fenceline.sim.jvm.guest;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.VarHandle;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code Thread}, with the orderings that Java promises and no others. Ids and default names depend
 * on the creating thread alone, so creating a thread races with nothing.
 */
@Overlay(value = "java.lang.Thread", replacesState = true)
@SuppressWarnings("UnusedVariable") // the JDK and the handles read these fields
final class GuestThread {
  private static final VarHandle STARTED =
      Linkage.field(GuestThread.class, "started", boolean.class);
  private static final VarHandle ENDED = Linkage.field(GuestThread.class, "ended", boolean.class);
  private static final VarHandle PERMIT = Linkage.field(GuestThread.class, "permit", boolean.class);
  private static final VarHandle INTERRUPTED =
      Linkage.field(GuestThread.class, "interrupted", boolean.class);

  private static final int MAIN_ID = 1;
  private static final int IDS_PER_PARENT = 1024;
  private static final int NORMAL_PRIORITY = 5;

  private static Thread.@Nullable UncaughtExceptionHandler defaultHandler;

  private long tid;
  private @Nullable String name;
  private @Nullable Runnable target;
  private boolean daemon;
  boolean virtual;
  private int priorityAboveNormal;
  private Thread.@Nullable UncaughtExceptionHandler handler;

  private volatile boolean started;
  private volatile boolean ended;
  private volatile boolean permit;
  private volatile boolean interrupted;

  // Only the thread itself uses the rest.
  private int children;
  @Nullable IdentityHashMap<Object, @Nullable Object> locals;
  @Nullable List<LangOverlays.GuestThreadLocal> inheritable;
  long threadLocalRandomSeed;
  int threadLocalRandomProbe;
  int threadLocalRandomSecondarySeed;

  public GuestThread() {
    this(null, null, null, 0, true);
  }

  public GuestThread(Runnable target) {
    this(null, target, null, 0, true);
  }

  public GuestThread(ThreadGroup group, Runnable target) {
    this(group, target, null, 0, true);
  }

  public GuestThread(String name) {
    this(null, null, requireNonNull(name), 0, true);
  }

  public GuestThread(ThreadGroup group, String name) {
    this(group, null, requireNonNull(name), 0, true);
  }

  public GuestThread(Runnable target, String name) {
    this(null, target, requireNonNull(name), 0, true);
  }

  public GuestThread(ThreadGroup group, Runnable target, String name) {
    this(group, target, requireNonNull(name), 0, true);
  }

  public GuestThread(ThreadGroup group, Runnable target, String name, long stackSize) {
    this(group, target, requireNonNull(name), stackSize, true);
  }

  /** The constructor that {@code Thread.ofPlatform} calls. */
  public GuestThread(
      ThreadGroup group, @Nullable String name, int traits, Runnable target, long stackSize) {
    this(group, target, name, stackSize, true);
  }

  public GuestThread(
      @Nullable ThreadGroup group,
      @Nullable Runnable target,
      @Nullable String name,
      long stackSize,
      boolean inherits) {
    GuestThread parent = Vm.currentThread();
    int ordinal = ++parent.children;
    this.tid = (parent.tid == MAIN_ID ? MAIN_ID : parent.tid * IDS_PER_PARENT) + ordinal;
    this.target = target;
    this.name = name == null ? "Thread-" + (tid - MAIN_ID - 1) : name;
    if (parent.daemon) {
      daemon = true;
    }
    if (inherits && parent.inheritable != null) {
      parent.inheritable.forEach(local -> local.bequeath(this));
    }
  }

  static void becomeMain() {
    GuestThread main = Vm.currentThread();
    main.tid = MAIN_ID;
    main.name = "main";
    main.started = true;
  }

  static GuestThread currentThread() {
    return Vm.currentThread();
  }

  static GuestThread currentCarrierThread() {
    return Vm.currentThread();
  }

  public void start() {
    Vm.beginConcurrency();
    if ((boolean) STARTED.getOpaque(this)) {
      throw new IllegalThreadStateException("already started");
    }
    STARTED.setOpaque(this, true);
    Vm.spawn(this, getName().toCharArray(), daemon);
  }

  public void run() {
    if (target != null) {
      target.run();
    }
  }

  void handle(Throwable thrown) throws Throwable {
    Thread.UncaughtExceptionHandler chosen = handler == null ? defaultHandler : handler;
    if (chosen == null) {
      throw thrown;
    }
    chosen.uncaughtException((Thread) (Object) this, thrown);
  }

  void end() {
    ENDED.setRelease(this, true);
  }

  public boolean isAlive() {
    return (boolean) STARTED.getOpaque(this) && !(boolean) ENDED.getAcquire(this);
  }

  /** A thread that has started and not ended may as well be running. */
  public Thread.State getState() {
    if (!(boolean) STARTED.getOpaque(this)) {
      return Thread.State.NEW;
    }
    return (boolean) ENDED.getAcquire(this) ? Thread.State.TERMINATED : Thread.State.RUNNABLE;
  }

  public void join() throws InterruptedException {
    join(0);
  }

  public void join(long millis) throws InterruptedException {
    long nanos = nanosOf(millis);
    if (!(boolean) STARTED.getOpaque(this)) {
      return;
    }
    Vm.beginConcurrency();
    if (nanos == 0 && !Vm.interruptsHappen()) {
      Vm.awaitEnd(this);
      return;
    }
    boolean timesOut = Vm.timesOut(nanos);
    while (!(boolean) ENDED.getAcquire(this)) {
      throwIfInterrupted();
      if (timesOut) {
        return;
      }
    }
  }

  public void join(long millis, int nanos) throws InterruptedException {
    join(nanos > 0 && millis < Long.MAX_VALUE ? millis + 1 : millis);
  }

  public boolean join(Duration limit) throws InterruptedException {
    join(Math.max(1, limit.toMillis()));
    return !isAlive();
  }

  static void sleep(long millis) throws InterruptedException {
    Vm.passTime(nanosOf(millis));
    throwIfInterrupted();
  }

  static void sleep(long millis, int nanos) throws InterruptedException {
    Vm.passTime(nanos);
    sleep(millis);
  }

  static void sleep(Duration duration) throws InterruptedException {
    sleep(Math.max(0, duration.toMillis()), 0);
  }

  static long nanosOf(long millis) {
    if (millis < 0) {
      throw new IllegalArgumentException("timeout value is negative");
    }
    return Math.min(millis, Long.MAX_VALUE / 1_000_000) * 1_000_000;
  }

  /** Zero means no time limit. */
  void park(long nanos) {
    Vm.beginConcurrency();
    if (Vm.wakesSpuriously()) {
      return;
    }
    while (!PERMIT.compareAndSet(this, true, false) && !interruptPending() && !Vm.timesOut(nanos)) {
      Thread.onSpinWait();
    }
  }

  /** An update, so that whoever takes the permit comes after all who gave it. */
  void unpark() {
    PERMIT.getAndSet(this, true);
  }

  public void interrupt() {
    Vm.noteInterrupt();
    INTERRUPTED.getAndSet(this, true);
  }

  public boolean isInterrupted() {
    return interruptPending();
  }

  /** Subclasses may override {@link #isInterrupted}, but cannot change what wakes a thread. */
  boolean interruptPending() {
    return Vm.interruptsHappen() && interrupted;
  }

  static boolean interrupted() {
    return Vm.interruptsHappen() && INTERRUPTED.compareAndSet(Vm.currentThread(), true, false);
  }

  static void throwIfInterrupted() throws InterruptedException {
    if (interrupted()) {
      throw new InterruptedException();
    }
  }

  public long getId() {
    return tid;
  }

  public long threadId() {
    return tid;
  }

  public String getName() {
    return name == null ? "" : name;
  }

  public void setName(String name) {
    this.name = requireNonNull(name);
  }

  public boolean isDaemon() {
    return daemon;
  }

  public void setDaemon(boolean daemon) {
    if (isAlive()) {
      throw new IllegalThreadStateException();
    }
    this.daemon = daemon;
  }

  void daemon(boolean daemon) {
    this.daemon = daemon;
  }

  public boolean isVirtual() {
    return virtual;
  }

  public int getPriority() {
    return NORMAL_PRIORITY + priorityAboveNormal;
  }

  public void setPriority(int priority) {
    priorityAboveNormal = priority - NORMAL_PRIORITY;
  }

  public @Nullable ThreadGroup getThreadGroup() {
    return null;
  }

  public @Nullable ClassLoader getContextClassLoader() {
    return null;
  }

  public void setContextClassLoader(ClassLoader loader) {}

  public void checkAccess() {}

  public StackTraceElement[] getStackTrace() {
    return new StackTraceElement[0];
  }

  public void setUncaughtExceptionHandler(Thread.UncaughtExceptionHandler handler) {
    this.handler = handler;
  }

  public Thread.@Nullable UncaughtExceptionHandler getUncaughtExceptionHandler() {
    return handler;
  }

  static void setDefaultUncaughtExceptionHandler(Thread.UncaughtExceptionHandler handler) {
    defaultHandler = handler;
  }

  static Thread.@Nullable UncaughtExceptionHandler getDefaultUncaughtExceptionHandler() {
    return defaultHandler;
  }

  @Override
  public String toString() {
    return "Thread[" + getName() + "]";
  }
}
