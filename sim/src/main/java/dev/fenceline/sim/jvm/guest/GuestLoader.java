package dev.fenceline.sim.jvm.guest;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import org.jspecify.annotations.Nullable;

/** The one class loader, which has all that is on the class path. No other can be made. */
@Overlay(value = "java.lang.ClassLoader", replacesState = true)
@SuppressWarnings({"UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class GuestLoader {
  static ClassLoader getSystemClassLoader() {
    return Vm.applicationLoader();
  }

  public Class<?> loadClass(String name) throws ClassNotFoundException {
    return Class.forName(name, false, getSystemClassLoader());
  }

  public @Nullable InputStream getResourceAsStream(String path) {
    byte[] bytes = Vm.resource(path.toCharArray());
    return bytes == null ? null : new ByteArrayInputStream(bytes.clone());
  }

  public @Nullable URL getResource(String path) {
    return Vm.resource(path.toCharArray()) == null
        ? null
        : (URL) Vm.refusal(URL.class, "the URL of a resource; getResourceAsStream works");
  }

  public Enumeration<URL> getResources(String path) {
    if (Vm.resource(path.toCharArray()) != null) {
      Vm.unsupported("listing the resources of one name; getResourceAsStream works");
    }
    return Collections.emptyEnumeration();
  }
}
