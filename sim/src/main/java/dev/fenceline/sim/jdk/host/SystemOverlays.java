package dev.fenceline.sim.jdk.host;

import dev.fenceline.sim.jdk.thread.GuestThread;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.io.PrintStream;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** {@code System}'s streams and properties, and the JVM's shutdown. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class SystemOverlays {
  private SystemOverlays() {}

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
      return HostNatives.propertiesChange()
          ? OwnProperties.all.getProperty(key)
          : HostNatives.hostProperty(key.toCharArray());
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
      HostNatives.notePropertiesChange();
      return OwnProperties.all;
    }

    static void setProperties(@Nullable Properties properties) {
      HostNatives.notePropertiesChange();
      OwnProperties.all = properties == null ? OwnProperties.initial() : properties;
    }
  }

  /** Each execution starts with the real JVM's. */
  private static final class OwnProperties {
    static Properties all = initial();

    static Properties initial() {
      Properties properties = new Properties();
      String[] texts = HostNatives.hostProperties();
      for (int i = 0; i < texts.length; i += 2) {
        properties.setProperty(texts[i], texts[i + 1]);
      }
      return properties;
    }
  }

  /** No test lives to see a shutdown hook run. */
  @Overlay("java.lang.Runtime")
  static final class GuestRuntime {
    public void addShutdownHook(GuestThread hook) {
      HostNatives.noteHook();
      if (hook.isAlive() || hook.setHook(true)) {
        throw new IllegalArgumentException("Hook already running or registered");
      }
    }

    public boolean removeShutdownHook(GuestThread hook) {
      return hook.setHook(false);
    }
  }
}
