package dev.fenceline.sim.jvm.guest;

import java.io.File;
import java.io.FileNotFoundException;
import org.jspecify.annotations.Nullable;

/** What the JDK reads and sets up as its services start. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class PlatformOverlays {
  private PlatformOverlays() {}

  /** Reads the JDK's own files, such as its time zones. Any other is unsupported. */
  @Overlay(value = "java.io.FileInputStream", replacesState = true)
  static final class GuestFileStream {
    private final byte[] content;
    private int position;

    public GuestFileStream(File file) throws FileNotFoundException {
      byte[] found = Vm.platformFile(file.getPath().toCharArray());
      if (found == null) {
        throw new FileNotFoundException(file.getPath());
      }
      content = found;
    }

    public int read() {
      return position < content.length ? content[position++] & 0xFF : -1;
    }

    public int read(byte[] into) {
      return read(into, 0, into.length);
    }

    public int read(byte[] into, int offset, int length) {
      int count = Math.min(length, available());
      System.arraycopy(content, position, into, offset, count);
      position += count;
      return count == 0 && length > 0 ? -1 : count;
    }

    public int available() {
      return content.length - position;
    }

    public void close() {}
  }

  /** A module has a name, or is the one of the class path. Nothing is closed to anyone. */
  @Overlay(value = "java.lang.Module", replacesState = true)
  static final class GuestModule {
    private @Nullable String name;

    public @Nullable ClassLoader getClassLoader() {
      return name == null ? Vm.applicationLoader() : null;
    }
  }
}
