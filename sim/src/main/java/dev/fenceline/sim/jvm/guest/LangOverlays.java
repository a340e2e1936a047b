package dev.fenceline.sim.jvm.guest;

import java.io.PrintStream;
import java.lang.ref.Cleaner;
import java.lang.ref.ReferenceQueue;
import java.security.AccessControlContext;
import java.security.Permission;
import java.security.PrivilegedAction;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.util.Properties;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The parts of {@code java.lang} that lean on the JVM, or keep global caches that would race. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class LangOverlays {
  private LangOverlays() {}

  @Overlay(value = "java.lang.System", replacesState = true)
  static final class GuestSystem {
    static PrintStream out = GuestPrintStream.console();
    static PrintStream err = GuestPrintStream.console();

    static {
      setJavaLangAccess();
    }

    private static native void setJavaLangAccess();

    static void setOut(PrintStream stream) {
      out = stream;
    }

    static void setErr(PrintStream stream) {
      err = stream;
    }

    @SuppressWarnings("removal")
    static @Nullable SecurityManager getSecurityManager() {
      return null;
    }

    static String lineSeparator() {
      return "\n";
    }

    private static native void checkKey(String key);

    static @Nullable String getProperty(String key) {
      checkKey(key);
      return Vm.propertiesChange()
          ? OwnProperties.all.getProperty(key)
          : Vm.hostProperty(key.toCharArray());
    }

    static String getProperty(String key, String otherwise) {
      String value = getProperty(key);
      return value == null ? otherwise : value;
    }

    static String setProperty(String key, String value) {
      checkKey(key);
      return (String) getProperties().setProperty(key, value);
    }

    static String clearProperty(String key) {
      checkKey(key);
      return (String) getProperties().remove(key);
    }

    static Properties getProperties() {
      Vm.notePropertiesChange();
      return OwnProperties.all;
    }

    static void setProperties(@Nullable Properties properties) {
      Vm.notePropertiesChange();
      OwnProperties.all = properties == null ? OwnProperties.initial() : properties;
    }
  }

  /** Each execution starts with the real JVM's. */
  private static final class OwnProperties {
    static Properties all = initial();

    static Properties initial() {
      Properties properties = new Properties();
      String[] texts = Vm.hostProperties();
      for (int i = 0; i < texts.length; i += 2) {
        properties.setProperty(texts[i], texts[i + 1]);
      }
      return properties;
    }
  }

  /** The real JVM fills these in. */
  @Overlay(value = "jdk.internal.misc.UnsafeConstants", replacesState = true)
  static final class GuestUnsafeConstants {
    static final int ADDRESS_SIZE0 = Long.BYTES;
    static final int PAGE_SIZE = 4096;
    static final boolean BIG_ENDIAN = false;
    static final boolean UNALIGNED_ACCESS = false;
    static final int DATA_CACHE_LINE_FLUSH_SIZE = 0;
  }

  @Overlay("java.lang.Throwable")
  static final class GuestThrowable {
    @Nullable Object backtrace;

    private Throwable fillInStackTrace(int unused) {
      backtrace = Vm.backtrace();
      return (Throwable) (Object) this;
    }
  }

  @Overlay("java.lang.StackTraceElement")
  static final class GuestStackTraceElement {
    static StackTraceElement[] of(GuestThrowable throwable, int depth) {
      return of(throwable.backtrace, depth);
    }

    static StackTraceElement[] of(@Nullable Object backtrace, int depth) {
      return backtrace == null ? new StackTraceElement[0] : Vm.frames(backtrace);
    }
  }

  @Overlay("java.lang.String")
  static final class GuestString {
    /** With no cache, whose benign race would only multiply executions. */
    @Override
    @SuppressWarnings("EqualsHashCode")
    public int hashCode() {
      String text = (String) (Object) this;
      int hash = 0;
      for (int i = 0; i < text.length(); i++) {
        hash = 31 * hash + text.charAt(i);
      }
      return hash;
    }
  }

  @Overlay("java.lang.AbstractStringBuilder")
  static final class GuestBuilder {
    native GuestBuilder append(String text);

    public GuestBuilder append(float value) {
      return append(Float.toString(value));
    }

    public GuestBuilder append(double value) {
      return append(Double.toString(value));
    }
  }

  @Overlay("java.lang.Enum")
  static final class GuestEnum {
    @Override
    @SuppressWarnings("EqualsHashCode")
    public int hashCode() {
      return System.identityHashCode(this);
    }

    static Enum<?> valueOf(Class<? extends Enum<?>> type, String name) {
      for (Enum<?> constant : type.getEnumConstants()) {
        if (name.equals(constant.name())) {
          return constant;
        }
      }
      throw new IllegalArgumentException("No enum constant " + type.getName() + "." + name);
    }
  }

  /** There is no collector, so a reference is cleared only by hand. */
  @Overlay(value = "java.lang.ref.Reference", replacesState = true)
  static final class GuestReference {
    private @Nullable Object referent;

    public GuestReference(Object referent, @Nullable ReferenceQueue<?> queue) {
      this.referent = referent;
      if (queue != null) {
        Vm.noteCollectable();
      }
    }

    public @Nullable Object get() {
      Vm.noteCollectable();
      return referent;
    }

    public boolean refersTo(Object candidate) {
      Vm.noteCollectable();
      return referent == candidate;
    }

    public void clear() {
      referent = null;
    }
  }

  @Overlay(value = "java.lang.ref.Cleaner", replacesState = true)
  static final class GuestCleaner {
    static GuestCleaner create() {
      return Vm.allocate(GuestCleaner.class);
    }

    static GuestCleaner create(ThreadFactory factory) {
      return create();
    }

    public Cleaner.Cleanable register(Object watched, Runnable action) {
      Vm.noteCollectable();
      AtomicBoolean done = new AtomicBoolean();
      return () -> {
        if (!done.getAndSet(true)) {
          action.run();
        }
      };
    }
  }

  @Overlay("java.lang.ThreadBuilders")
  static final class GuestThreadBuilders {
    static GuestThread newVirtualThread(
        Executor scheduler, @Nullable String name, int traits, Runnable task) {
      GuestThread thread = new GuestThread(null, task, name, 0, true);
      thread.virtual = true;
      thread.daemon(true);
      return thread;
    }
  }

  /** The caller goes on to compare element by element, which is what the simulator must see. */
  @Overlay("jdk.internal.util.ArraysSupport")
  static final class GuestArraysSupport {
    static int vectorizedMismatch(Object a, long from, Object b, long to, int length, int scale) {
      return ~length;
    }
  }

  /** No test lives to see a shutdown hook run. */
  @Overlay("java.lang.Runtime")
  static final class GuestRuntime {
    public void addShutdownHook(Thread hook) {}

    public boolean removeShutdownHook(Thread hook) {
      return true;
    }
  }

  @Overlay(value = "java.security.AccessController", replacesState = true)
  @SuppressWarnings("removal")
  static final class GuestAccessController {
    /** No security manager is installed, so a context restricts nothing. */
    static AccessControlContext getContext() {
      return Vm.allocate(AccessControlContext.class);
    }

    static Object doPrivileged(PrivilegedAction<?> action, AccessControlContext context) {
      return action.run();
    }

    static Object doPrivileged(PrivilegedAction<?> action) {
      return action.run();
    }

    static Object doPrivileged(
        PrivilegedAction<?> action, AccessControlContext context, Permission[] limits) {
      return action.run();
    }

    static Object doPrivileged(PrivilegedExceptionAction<?> action)
        throws PrivilegedActionException {
      try {
        return action.run();
      } catch (RuntimeException e) {
        throw e;
      } catch (Exception e) {
        throw new PrivilegedActionException(e);
      }
    }
  }
}
