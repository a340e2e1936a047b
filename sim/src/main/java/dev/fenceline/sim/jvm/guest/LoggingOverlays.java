package dev.fenceline.sim.jvm.guest;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The JDK's logging runs as it is, but starts once, before the test. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class LoggingOverlays {
  private LoggingOverlays() {}

  @Overlay("java.util.logging.LogManager")
  static final class GuestLogManager {
    static native GuestLogManager originalGetLogManager();

    static GuestLogManager getLogManager() {
      return Started.MANAGER;
    }

    String getConfigurationFileName() {
      return System.getProperty(
          "java.util.logging.config.file",
          System.getProperty("java.home") + "/conf/logging.properties");
    }
  }

  private static final class Started {
    static final GuestLogManager MANAGER = GuestLogManager.originalGetLogManager();
  }

  /** A shutdown hook, which no test lives to see. */
  @Overlay("java.util.logging.LogManager$Cleaner")
  static final class GuestLogCleaner {
    public GuestLogCleaner(GuestLogManager manager) {}
  }

  @Overlay("java.util.logging.LogRecord")
  static final class GuestLogRecord {
    native void setSourceClassName(@Nullable String name);

    native void setSourceMethodName(@Nullable String name);

    /** From a trace, as there is no stack walker: the first frame below those of a logger. */
    private void inferCaller() {
      setSourceClassName(null);
      boolean isBelowLogger = false;
      for (StackTraceElement frame : Vm.frames(Vm.backtrace())) {
        String owner = frame.getClassName();
        isBelowLogger |= owner.equals("java.util.logging.Logger");
        if (isBelowLogger
            && !owner.startsWith("java.util.logging.")
            && !owner.startsWith("sun.util.logging.")
            && !owner.equals("java.lang.System$Logger")) {
          setSourceClassName(owner);
          setSourceMethodName(frame.getMethodName());
          return;
        }
      }
    }
  }

  /** The JDK's own levels have their English names with no look into a bundle. */
  @Overlay("java.util.logging.Level")
  static final class GuestLevel {
    native String getName();

    native @Nullable String getResourceBundleName();

    native String originalComputeLocalizedLevelName(Locale locale);

    private String computeLocalizedLevelName(Locale locale) {
      return locale.getLanguage().equals("en")
              && "sun.util.logging.resources.logging".equals(getResourceBundleName())
          ? getName()
          : originalComputeLocalizedLevelName(locale);
    }
  }

  /** Nothing has logged before logging starts. */
  @Overlay("jdk.internal.logger.BootstrapLogger")
  static final class GuestBootstrapLogger {
    static void redirectTemporaryLoggers() {}
  }

  @Overlay("java.lang.System$LoggerFinder")
  static final class GuestLoggerFinder {
    static System.LoggerFinder accessProvider() {
      return Found.FINDER;
    }
  }

  private static final class Found {
    static final System.LoggerFinder FINDER = create();

    private static System.LoggerFinder create() {
      try {
        return Class.forName("sun.util.logging.internal.LoggingProviderImpl")
            .asSubclass(System.LoggerFinder.class)
            .getConstructor()
            .newInstance();
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("java.logging has no provider", e);
      }
    }
  }
}
