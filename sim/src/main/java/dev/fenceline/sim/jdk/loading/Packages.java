package dev.fenceline.sim.jdk.loading;

import dev.fenceline.sim.jvm.bind.Overlay;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/** Describes a package by the manifest of its jar. */
public final class Packages {
  private Packages() {}

  public static Package containing(Class<?> type) {
    URL root = type.getClassLoader() == null ? null : Resources.rootOf(type);
    return (Package)
        (Object) of(type.getPackageName(), root == null ? null : root.toString(), type.getModule());
  }

  static GuestPackage of(String name, @Nullable String root, Module module) {
    if (root == null || root.endsWith("/")) {
      return new GuestPackage(name, module);
    }
    try (InputStream in = Resources.open(Resources.url("jar:" + root + "!/META-INF/MANIFEST.MF"))) {
      Attributes about = (in == null ? new Manifest() : new Manifest(in)).getMainAttributes();
      return new GuestPackage(
          name,
          about.getValue(Attributes.Name.SPECIFICATION_TITLE),
          about.getValue(Attributes.Name.SPECIFICATION_VERSION),
          about.getValue(Attributes.Name.SPECIFICATION_VENDOR),
          about.getValue(Attributes.Name.IMPLEMENTATION_TITLE),
          about.getValue(Attributes.Name.IMPLEMENTATION_VERSION),
          about.getValue(Attributes.Name.IMPLEMENTATION_VENDOR),
          null,
          LoadingNatives.applicationLoader());
    } catch (IOException damaged) {
      return new GuestPackage(name, module);
    }
  }

  @Overlay("java.lang.Package")
  @SuppressWarnings("UnusedVariable") // both are the JDK's
  static final class GuestPackage {
    private GuestPackage(String name, Module module) {}

    private GuestPackage(
        String name,
        String specification,
        String specifiedVersion,
        String specifier,
        String title,
        String version,
        String vendor,
        @Nullable URL sealedBy,
        ClassLoader loader) {}
  }
}
