package dev.fenceline.sim.jdk.loading;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jdk.lang.LangNatives;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The application's loader has all of the class path, and the JDK's classes have none. A program's
 * own loader may find resources and pass classes on, but define none.
 */
@Overlay(value = "java.lang.ClassLoader", replacesState = true)
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
public final class GuestLoader {
  private final @Nullable String name;
  private final @Nullable GuestLoader parent;

  public GuestLoader() {
    this(null, getSystemClassLoader());
  }

  public GuestLoader(@Nullable GuestLoader parent) {
    this(null, parent);
  }

  public GuestLoader(@Nullable String name, @Nullable GuestLoader parent) {
    this.name = name;
    this.parent = parent;
  }

  native Class<?> findClass(String name) throws ClassNotFoundException;

  native Enumeration<URL> findResources(String path) throws IOException;

  static GuestLoader getSystemClassLoader() {
    return (GuestLoader) (Object) LoadingNatives.applicationLoader();
  }

  static GuestLoader getPlatformClassLoader() {
    return (GuestLoader) (Object) LoadingNatives.platformLoader();
  }

  static boolean registerAsParallelCapable() {
    return true;
  }

  Object getClassLoadingLock(String className) {
    return this;
  }

  @Nullable Class<?> findLoadedClass(String className) {
    return null; // it has defined none
  }

  Class<?> loadClass(String className, boolean resolves) throws ClassNotFoundException {
    try {
      boolean isBuiltIn = this == getSystemClassLoader() || parent == null;
      return isBuiltIn
          ? Class.forName(
              className,
              false,
              this == getSystemClassLoader() ? LoadingNatives.applicationLoader() : null)
          : requireNonNull(parent).loadClass(className, false);
    } catch (ClassNotFoundException e) {
      return findClass(className);
    }
  }

  Class<?> defineClass(
      String className, byte[] bytes, int offset, int length, ProtectionDomain domain) {
    return refuseDefinition();
  }

  @Added
  public static Class<?> refuseDefinition() {
    LangNatives.unsupported(
        "a class that is defined while the test runs, as by a mocking library",
        "Write the fake by hand, or use java.lang.reflect.Proxy");
    throw new AssertionError();
  }

  public Module getUnnamedModule() {
    return LoadingNatives.unnamedModule();
  }

  public @Nullable URL getResource(String path) throws IOException {
    URL inherited = parent == null ? null : parent.getResource(path);
    return inherited != null
        ? inherited
        : this == getSystemClassLoader() ? Resources.first(path) : findResource(path);
  }

  native @Nullable URL findResource(String path);

  public Enumeration<URL> getResources(String path) throws IOException {
    if (this == getSystemClassLoader()) {
      return Collections.enumeration(Resources.located(path));
    }
    List<URL> all =
        parent == null ? new ArrayList<>() : Collections.list(parent.getResources(path));
    all.addAll(Collections.list(findResources(path)));
    return Collections.enumeration(all);
  }

  public @Nullable InputStream getResourceAsStream(String path) throws IOException {
    return Resources.open(getResource(path));
  }

  @Overlay(value = "jdk.internal.loader.ClassLoaders", replacesState = true)
  static final class GuestLoaders {
    static GuestLoader platformClassLoader() {
      return getPlatformClassLoader();
    }

    static GuestLoader appClassLoader() {
      return getSystemClassLoader();
    }
  }

  @Overlay(value = "jdk.internal.loader.BootLoader", replacesState = true)
  static final class GuestBootLoader {
    static boolean hasClassPath() {
      return false;
    }

    /** Any of its methods that is called is then unsupported. */
    static void loadLibrary(String name) {}

    static @Nullable URL findResource(String path) {
      URL found = Resources.first(path);
      return found != null && found.getProtocol().equals("jrt") ? found : null;
    }

    static @Nullable URL findResource(String module, String path) {
      return Resources.inTheJdk(module, path);
    }

    static @Nullable InputStream findResourceAsStream(String module, String path) {
      return Resources.open(Resources.inTheJdk(module, path));
    }

    static @Nullable Class<?> loadClassOrNull(String name) {
      try {
        Class<?> found = Class.forName(name, false, null);
        return found.getClassLoader() == null ? found : null;
      } catch (ClassNotFoundException e) {
        return null;
      }
    }
  }
}
