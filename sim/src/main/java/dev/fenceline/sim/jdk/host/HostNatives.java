package dev.fenceline.sim.jdk.host;

import org.jspecify.annotations.Nullable;

/** What this area's guest code asks of the simulator. */
public final class HostNatives {
  private HostNatives() {}

  /** Each character stands for a byte of UTF-8, or else for itself. */
  public static native void print(String text, boolean isBytes);

  /** Returns the URL of each file with this path on the class path. */
  public static native String[] locations(String path);

  /** Returns the bytes at a local URL, which nobody may change, or null. */
  public static native byte @Nullable [] resource(String url);

  /** The same for a file. */
  public static native byte @Nullable [] content(String path);

  public static native boolean fileExists(String path);

  public static native boolean isDirectory(String path);

  public static native boolean isFile(String path);

  public static native boolean canRead(String path);

  public static native boolean canWrite(String path);

  public static native String canonicalPath(String path);

  /** Returns the names in a folder, sorted. */
  public static native String[] list(String path);

  public static native long fileLength(String path);

  public static native long lastModified(String path);

  /** Whether any execution may change a system property. If none does, they are the real JVM's. */
  public static native boolean propertiesChange();

  public static native void notePropertiesChange();

  public static native @Nullable String hostProperty(char[] key);

  /** Returns each key, followed by its value. */
  public static native String[] hostProperties();

  /** Returns the real JVM's default locale for a category's ordinal, or for -1. */
  static native String localeTag(int category);

  static native void noteHook();
}
