package dev.fenceline.sim.jdk.loading;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jdk.host.HostNatives;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds and reads what is on the class path and in the JDK's modules. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
public final class Resources {
  private Resources() {}

  static List<URL> located(String path) {
    List<URL> all = new ArrayList<>();
    for (String location : HostNatives.locations(path)) {
      all.add(url(location));
    }
    return all;
  }

  static @Nullable URL first(String path) {
    List<URL> all = located(path);
    return all.isEmpty() ? null : all.get(0);
  }

  public static @Nullable URL in(Module module, String path) {
    return module.isNamed() ? inTheJdk(module.getName(), path) : first(path);
  }

  static @Nullable URL inTheJdk(String module, String path) {
    String location = "jrt:/" + module + "/" + path;
    return HostNatives.resource(location) == null ? null : url(location);
  }

  /** Returns the folder or the jar that a class came from, if it has a file. */
  public static @Nullable URL rootOf(Class<?> type) {
    String path = type.getName().replace('.', '/') + ".class";
    URL file = first(path);
    if (file == null) {
      return null;
    }
    String text = file.toString();
    return url(
        text.startsWith("jar:")
            ? text.substring(4, text.indexOf("!/"))
            : text.substring(0, text.length() - path.length()));
  }

  public static @Nullable InputStream open(@Nullable URL url) {
    byte[] bytes = url == null ? null : HostNatives.resource(url.toString());
    return bytes == null ? null : new ByteArrayInputStream(bytes);
  }

  @SuppressWarnings("deprecation") // parsing a URI first costs ten times as much
  static URL url(String text) {
    try {
      return new URL(text);
    } catch (MalformedURLException e) {
      throw new IllegalArgumentException(text, e);
    }
  }

  private static final class Connection extends URLConnection {
    Connection(URL url) {
      super(url);
    }

    @Override
    public void connect() throws FileNotFoundException {
      getInputStream();
    }

    @Override
    @CanIgnoreReturnValue
    public InputStream getInputStream() throws FileNotFoundException {
      InputStream in = open(url);
      if (in == null) {
        throw new FileNotFoundException(url.toString());
      }
      return in;
    }
  }

  @Overlay("sun.net.www.protocol.file.Handler")
  static final class GuestFileHandler {
    public URLConnection openConnection(URL url) {
      return new Connection(url);
    }
  }

  @Overlay("sun.net.www.protocol.jar.Handler")
  static final class GuestJarHandler {
    public URLConnection openConnection(URL url) {
      return new Connection(url);
    }
  }

  @Overlay("sun.net.www.protocol.jrt.Handler")
  static final class GuestRuntimeHandler {
    public URLConnection openConnection(URL url) {
      return new Connection(url);
    }
  }
}
