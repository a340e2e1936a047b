package dev.fenceline.sim.jdk.thread;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jdk.lang.LangNatives;
import dev.fenceline.sim.jdk.lang.Linkage;
import dev.fenceline.sim.jdk.loading.LoadingNatives;
import dev.fenceline.sim.jdk.time.Timeouts;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import dev.fenceline.sim.jvm.bind.Releases;
import java.lang.invoke.VarHandle;
import java.security.AccessControlContext;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * {@code Thread}, with the orderings that Java promises and no others. Ids and default names depend
 * on the creating thread alone, so creating a thread races with nothing.
 */
@Overlay(value = "java.lang.Thread", replacesState = true)
@SuppressWarnings("UnusedVariable") // the JDK and the handles read these fields
public final class GuestThread {
  @Added
  private static final VarHandle STARTED =
      Linkage.field(GuestThread.class, "started", boolean.class);

  @Added
  private static final VarHandle ENDED = Linkage.field(GuestThread.class, "ended", boolean.class);

  @Added
  private static final VarHandle PERMIT = Linkage.field(GuestThread.class, "permit", boolean.class);

  @Added
  private static final VarHandle INTERRUPTED =
      Linkage.field(GuestThread.class, "interrupted", boolean.class);

  @Added static final VarHandle NOTIFIED = Linkage.field(GuestThread.class, "notified", int.class);

  @Added private static final int MAIN_ID = 1;
  @Added private static final int IDS_PER_PARENT = 1024;
  @Added private static final int NORMAL_PRIORITY = 5;

  /** Among the traits that a thread builder passes. */
  @Added static final int INHERITS_NO_LOCALS = 1 << 2;

  @Added private static Thread.@Nullable UncaughtExceptionHandler defaultHandler;

  public long tid;
  private @Nullable String name;

  @Releases(to = 17)
  private @Nullable Runnable target;

  @Releases(to = 17)
  private boolean daemon;

  /** Null for the main group. */
  @Releases(to = 17)
  private @Nullable GuestThreadGroup group;

  @Added boolean virtual;

  /** Null for the application's, so that most threads never store it. */
  @Added private @Nullable Context context;

  @Added private int priorityAboveNormal;
  @Added private Thread.@Nullable UncaughtExceptionHandler handler;

  @Added private volatile boolean started;
  @Added private boolean isHook;
  @Added private volatile boolean ended;
  @Added private volatile boolean permit;
  private volatile boolean interrupted;

  /** Null while it is runnable. */
  @Added private volatile Thread.@Nullable State status;

  // The monitor in whose wait set it is guards these two.
  @Added private volatile int notified;
  @Added public @Nullable GuestThread nextWaiter;

  // Only the thread itself uses the rest.
  @Added private int children;
  @Added GuestThreadLocal.@Nullable Binding locals;
  @Added public int pools;

  @Releases(from = 21)
  private @Nullable Object scopedValueBindings;

  @Added private Object @Nullable [] scopedValueCache;

  @Releases(from = 21)
  private ThreadOverlays.@Nullable AnyScope headStackableScopes;

  long threadLocalRandomSeed;
  public int threadLocalRandomProbe;
  int threadLocalRandomSecondarySeed;

  /** A context class loader, or the lack of one. */
  static final class Context {
    final @Nullable ClassLoader loader;

    Context(@Nullable ClassLoader loader) {
      this.loader = loader;
    }
  }

  public GuestThread() {
    this(null, null, null, 0, true);
  }

  public GuestThread(Runnable target) {
    this(null, target, null, 0, true);
  }

  public GuestThread(GuestThreadGroup group, Runnable target) {
    this(group, target, null, 0, true);
  }

  public GuestThread(String name) {
    this(null, null, requireNonNull(name), 0, true);
  }

  public GuestThread(GuestThreadGroup group, String name) {
    this(group, null, requireNonNull(name), 0, true);
  }

  public GuestThread(Runnable target, String name) {
    this(null, target, requireNonNull(name), 0, true);
  }

  public GuestThread(GuestThreadGroup group, Runnable target, String name) {
    this(group, target, requireNonNull(name), 0, true);
  }

  public GuestThread(GuestThreadGroup group, Runnable target, String name, long stackSize) {
    this(group, target, requireNonNull(name), stackSize, true);
  }

  /** The constructor that {@code Thread.ofPlatform} calls. */
  @Releases(from = 24)
  public GuestThread(
      GuestThreadGroup group, @Nullable String name, int traits, Runnable target, long stackSize) {
    this(group, target, name, stackSize, (traits & INHERITS_NO_LOCALS) == 0);
  }

  @Releases(from = 21, to = 23)
  @SuppressWarnings("removal")
  public GuestThread(
      GuestThreadGroup group,
      @Nullable String name,
      int traits,
      Runnable target,
      long stackSize,
      AccessControlContext context) {
    this(group, target, name, stackSize, (traits & INHERITS_NO_LOCALS) == 0);
  }

  public GuestThread(
      @Nullable GuestThreadGroup group,
      @Nullable Runnable target,
      @Nullable String name,
      long stackSize,
      boolean inherits) {
    GuestThread parent = currentThread();
    int ordinal = ++parent.children;
    this.tid = idOf(parent.tid, ordinal);
    this.target = target;
    this.name = name == null ? "Thread-" + (tid - MAIN_ID - 1) : name;
    GuestThreadGroup chosen = group == null ? parent.group : group;
    if (chosen != null && chosen != GuestThreadGroup.MAIN) {
      this.group = chosen;
    }
    if (parent.daemon) {
      daemon = true;
    }
    if (parent.context != null) {
      context = parent.context;
    }
    if (parent.getPriority() != NORMAL_PRIORITY) {
      priorityAboveNormal = parent.priorityAboveNormal;
    }
    if (inherits) {
      GuestThreadLocal.bequeath(parent, this);
    } else if (context != null && Runtime.version().feature() >= 19) {
      context = null; // from then on, the context loader goes with the thread-locals
    }
  }

  /** Ids spell out a thread's descent for as long as that fits, and are hashed from then on. */
  @Added
  private static long idOf(long parent, int ordinal) {
    if (ordinal < IDS_PER_PARENT && parent < 1L << 30) {
      return (parent == MAIN_ID ? MAIN_ID : parent * IDS_PER_PARENT) + ordinal;
    }
    return (1L << 46) | (((parent * 0xBF58476D1CE4E5B9L + ordinal) * 0x9E3779B97F4A7C15L) >>> 18);
  }

  /** Returns the ordinal of the next thread that this one creates. */
  @Added
  public int nextChild() {
    return children + 1;
  }

  @Added
  public static void becomeMain() {
    GuestThread main = ThreadNatives.currentThread();
    main.tid = MAIN_ID;
    main.name = "main";
    main.started = true;
  }

  static GuestThread currentThread() {
    ThreadNatives.noteIdentity();
    return ThreadNatives.currentThread();
  }

  @Releases(from = 21)
  static GuestThread currentCarrierThread() {
    return currentThread();
  }

  public void start() {
    startSymmetric(0);
  }

  @Releases(from = 21)
  void start(ThreadOverlays.AnyContainer container) {
    start();
  }

  /** Zero, or how many threads ago this one's parent started another that runs the same. */
  @Added
  public void startSymmetric(int predecessorAgo) {
    if (isLocked()) {
      synchronized (this) {
        spawn(0);
      }
    } else {
      spawn(predecessorAgo);
    }
  }

  /** A platform thread starts, is joined and ends under its own monitor, if anyone could tell. */
  @Added
  private boolean isLocked() {
    return ThreadNatives.threadsAreLocked() && !virtual;
  }

  @Added
  private void spawn(int predecessorAgo) {
    if ((boolean) STARTED.compareAndExchangeAcquire(this, false, true)) {
      throw new IllegalThreadStateException("already started");
    }
    if (ThreadNatives.permitsAreUsed()) {
      PERMIT.setOpaque(this, false); // as HotSpot drops an unpark that comes before the start
    }
    if (ThreadNatives.threadsAreListed() && !virtual) {
      GuestThreadGroup.list(this);
    }
    countInGroup(1);
    ThreadNatives.spawn(this, getName().toCharArray(), daemon, predecessorAgo);
  }

  @Added
  private void countInGroup(int change) {
    if (ThreadNatives.threadsAreCounted() && !virtual) {
      group().count(change);
    }
  }

  @Added
  private GuestThreadGroup group() {
    return group == null ? GuestThreadGroup.MAIN : group;
  }

  public void run() {
    if (target != null) {
      target.run();
    }
  }

  @Added
  public void handle(Throwable thrown) {
    getUncaughtExceptionHandler().uncaughtException((Thread) (Object) currentThread(), thrown);
  }

  @Added
  public void end() {
    countInGroup(-1);
    if (isLocked()) {
      synchronized (this) {
        ENDED.setVolatile(this, true);
        WaitSet.notifyEach(this);
      }
    } else {
      ENDED.setVolatile(this, true);
    }
  }

  public boolean isAlive() {
    return (boolean) STARTED.getOpaque(this) && !hasEnded();
  }

  public Thread.State getState() {
    if (!(boolean) STARTED.getOpaque(this)) {
      return Thread.State.NEW; // which is all that a pool asks
    }
    ThreadNatives.noteStateWatched();
    Thread.State shown = status;
    if (shown != null) {
      return shown;
    }
    return hasEnded() ? Thread.State.TERMINATED : Thread.State.RUNNABLE;
  }

  @Added
  private boolean hasEnded() {
    return (boolean) ENDED.getVolatile(this);
  }

  @Added
  public void show(Thread.@Nullable State state) {
    if (ThreadNatives.statesAreWatched()) {
      status = state;
    }
  }

  /** Blocks as {@link ThreadNatives#block} does, and says meanwhile that it waits. */
  @Added
  public boolean block(int since, long nanos, long deadline) {
    if (losesPermit()) {
      return true;
    } else if (!ThreadNatives.statesAreWatched()) {
      return ThreadNatives.block(since, deadline);
    } else if (status == null) {
      beginWait(nanos);
      return true; // a lap that stores is no wait, so the caller must look again
    }
    return ThreadNatives.block(since, deadline);
  }

  /** Says that it waits, and returns its deadline. */
  @CanIgnoreReturnValue
  @Added
  long beginWait(long nanos) {
    if (ThreadNatives.statesAreWatched()) {
      status = nanos == Timeouts.NONE ? Thread.State.WAITING : Thread.State.TIMED_WAITING;
    }
    return ThreadNatives.deadline(nanos);
  }

  public void join() throws InterruptedException {
    joinWithin(Timeouts.NONE);
  }

  public void join(long millis) throws InterruptedException {
    joinWithin(Timeouts.orNone(millis, 0));
  }

  public void join(long millis, int nanos) throws InterruptedException {
    joinWithin(Timeouts.orNone(millis, nanos));
  }

  @Releases(from = 21)
  public boolean join(Duration limit) throws InterruptedException {
    long nanos = Timeouts.of(limit);
    if (!(boolean) STARTED.getOpaque(this)) {
      throw new IllegalThreadStateException("Thread not started");
    }
    joinWithin(nanos);
    return hasEnded();
  }

  @Added
  private void joinWithin(long nanos) throws InterruptedException {
    if (isLocked()) {
      synchronized (this) {
        long deadline = ThreadNatives.deadline(nanos);
        boolean inTime = true;
        while (inTime && isAlive()) {
          inTime = WaitSet.awaitUntil(this, nanos, deadline, false);
        }
      }
    } else if (!(boolean) STARTED.getOpaque(this)) {
      return;
    } else if (nanos == Timeouts.NONE
        && !ThreadNatives.interruptsHappen()
        && !ThreadNatives.statesAreWatched()) {
      ThreadNatives.awaitEnd(this);
      boolean unused = hasEnded(); // puts the join in the order of volatiles
    } else if (!ThreadNatives.statesAreWatched() || !hasEnded()) {
      pause(nanos, this);
    }
  }

  static void sleep(long millis) throws InterruptedException {
    sleep(millis, 0);
  }

  static void sleep(long millis, int nanos) throws InterruptedException {
    long length = Timeouts.of(millis, nanos);
    pause(length == Timeouts.NONE ? Long.MAX_VALUE : length, null);
  }

  @Releases(from = 21)
  static void sleep(Duration duration) throws InterruptedException {
    pause(Timeouts.of(duration), null);
  }

  /** Waits for an interrupt, the time, or the end of {@code awaited} if there is one. */
  @Added
  private static void pause(long nanos, @Nullable GuestThread awaited) throws InterruptedException {
    Waits.until(() -> awaited != null && awaited.hasEnded(), nanos);
  }

  @Added
  void park(long nanos) {
    ThreadNatives.notePark();
    long deadline = beginWait(nanos);
    if (!ThreadNatives.wakesSpuriously(false)) {
      int since = ThreadNatives.requests();
      while (!PERMIT.compareAndSet(this, true, false)
          && !interruptPending()
          && ThreadNatives.block(since, deadline)) {
        since = ThreadNatives.requests();
      }
    }
    show(null);
  }

  /** Whether it has a permit that the program could miss. */
  @Added
  public boolean hasPermit() {
    return ThreadNatives.permitsAreUsed() && (boolean) PERMIT.getOpaque(this);
  }

  /**
   * The JDK's locks wait by parking, and so take a permit that was meant for the program's own
   * park.
   */
  @Added
  boolean losesPermit() {
    return ThreadNatives.permitsAreUsed() && PERMIT.compareAndSet(this, true, false);
  }

  /** An update, so that whoever takes the permit comes after all who gave it. */
  @Added
  void unpark() {
    PERMIT.getAndSet(this, true);
  }

  public void interrupt() {
    ThreadNatives.noteInterrupt();
    INTERRUPTED.getAndSet(this, true);
  }

  public boolean isInterrupted() {
    return interruptPending();
  }

  /** Subclasses may override {@link #isInterrupted}, but cannot change what wakes a thread. */
  @Added
  public boolean interruptPending() {
    return ThreadNatives.interruptsHappen() && interrupted;
  }

  static boolean interrupted() {
    return ThreadNatives.interruptsHappen()
        && INTERRUPTED.compareAndSet(ThreadNatives.currentThread(), true, false);
  }

  @Added
  public static void throwIfInterrupted() throws InterruptedException {
    if (interrupted()) {
      throw new InterruptedException();
    }
  }

  public long getId() {
    return threadId();
  }

  @Releases(from = 21)
  public long threadId() {
    ThreadNatives.noteIdRead();
    return tid;
  }

  /** Returns whether it was a shutdown hook. */
  @Added
  public boolean setHook(boolean hook) {
    boolean was = isHook;
    isHook = hook;
    return was;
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
    if (virtual && !daemon) {
      throw new IllegalArgumentException("a virtual thread is a daemon");
    } else if (isAlive()) {
      throw new IllegalThreadStateException();
    }
    this.daemon = daemon;
  }

  @Releases(from = 21)
  void daemon(boolean daemon) {
    this.daemon = daemon;
  }

  @Releases(from = 21)
  public boolean isVirtual() {
    return virtual;
  }

  public int getPriority() {
    return NORMAL_PRIORITY + (virtual ? 0 : priorityAboveNormal);
  }

  public void setPriority(int priority) {
    if (priority < Thread.MIN_PRIORITY || priority > Thread.MAX_PRIORITY) {
      throw new IllegalArgumentException();
    }
    priorityAboveNormal = priority - NORMAL_PRIORITY;
  }

  public @Nullable GuestThreadGroup getThreadGroup() {
    return this != ThreadNatives.currentThread() && (boolean) ENDED.getOpaque(this)
        ? null
        : group();
  }

  public @Nullable ClassLoader getContextClassLoader() {
    Context own = context;
    return own == null ? LoadingNatives.applicationLoader() : own.loader;
  }

  public void setContextClassLoader(@Nullable ClassLoader loader) {
    context = new Context(loader);
  }

  public void checkAccess() {}

  public StackTraceElement[] getStackTrace() {
    return LangNatives.frames(LangNatives.backtraceOf(this));
  }

  @Releases(from = 21)
  void uncaughtExceptionHandler(Thread.UncaughtExceptionHandler chosen) {
    handler = chosen;
  }

  @Releases(from = 21)
  static @Nullable Object scopedValueBindings() {
    return ThreadNatives.currentThread().scopedValueBindings;
  }

  @Releases(from = 21)
  static void setScopedValueBindings(Object bindings) {
    ThreadNatives.currentThread().scopedValueBindings = bindings;
  }

  /** The field is never out of date, so the stack has nothing more to tell. */
  @Releases(from = 21)
  static @Nullable Object findScopedValueBindings() {
    return null;
  }

  @Releases(from = 21)
  static Object @Nullable [] scopedValueCache() {
    return ThreadNatives.currentThread().scopedValueCache;
  }

  @Releases(from = 21)
  static void setScopedValueCache(Object[] cache) {
    ThreadNatives.currentThread().scopedValueCache = cache;
  }

  @Releases(from = 21)
  static void ensureMaterializedForStackWalk(Object bindings) {}

  public void setUncaughtExceptionHandler(Thread.UncaughtExceptionHandler handler) {
    this.handler = handler;
  }

  public Thread.UncaughtExceptionHandler getUncaughtExceptionHandler() {
    return handler == null ? (ThreadGroup) (Object) group() : handler;
  }

  static void setDefaultUncaughtExceptionHandler(Thread.UncaughtExceptionHandler handler) {
    defaultHandler = handler;
  }

  static Thread.@Nullable UncaughtExceptionHandler getDefaultUncaughtExceptionHandler() {
    return defaultHandler;
  }
}
