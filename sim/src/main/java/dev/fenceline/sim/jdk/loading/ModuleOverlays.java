package dev.fenceline.sim.jdk.loading;

import dev.fenceline.sim.jdk.lang.LangNatives;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import dev.fenceline.sim.jvm.bind.Releases;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Modules, and the services that the JDK's provide. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class ModuleOverlays {
  private ModuleOverlays() {}

  /** A module has a name, or is the one of the class path. Nothing is closed to anyone. */
  @Overlay(value = "java.lang.Module", replacesState = true)
  static final class GuestModule {
    private @Nullable String name;

    public @Nullable ClassLoader getClassLoader() {
      return name == null ? LoadingNatives.applicationLoader() : null;
    }

    public @Nullable ModuleDescriptor getDescriptor() {
      return name == null ? null : ModuleDescriptor.newOpenModule(name).build();
    }

    public @Nullable GuestLayer getLayer() {
      return name == null ? null : GuestLayer.BOOT;
    }

    public boolean canRead(GuestModule other) {
      return true;
    }

    /** As on a JVM that was started with no arguments. */
    @Releases(from = 21)
    public boolean isNativeAccessEnabled() {
      return name != null;
    }

    public boolean canUse(Class<?> service) {
      return true;
    }

    private boolean implIsExportedOrOpen(String packageName, GuestModule other, boolean open) {
      return true;
    }

    public boolean isExported(String packageName) {
      return true;
    }

    public boolean isOpen(String packageName) {
      return true;
    }

    private void implAddExportsOrOpens(
        String packageName, GuestModule other, boolean open, boolean tellsTheJvm) {}

    private void implAddReads(GuestModule other, boolean tellsTheJvm) {}

    void implAddUses(Class<?> service) {}

    public @Nullable InputStream getResourceAsStream(String path) {
      return Resources.open(
          Resources.in((Module) (Object) this, path.startsWith("/") ? path.substring(1) : path));
    }
  }

  /** There is one layer, with the JDK's modules. */
  @Overlay(value = "java.lang.ModuleLayer", replacesState = true)
  static final class GuestLayer {
    @Added static final GuestLayer BOOT = LangNatives.allocate(GuestLayer.class);

    static GuestLayer boot() {
      return BOOT;
    }

    public Set<Module> modules() {
      return Collections.unmodifiableSet(
          new LinkedHashSet<>(Arrays.asList(LoadingNatives.modules())));
    }

    public Optional<Module> findModule(String name) {
      for (Module module : LoadingNatives.modules()) {
        if (module.getName().equals(name)) {
          return Optional.of(module);
        }
      }
      return Optional.empty();
    }
  }

  @Overlay("java.util.ServiceLoader")
  static final class GuestServiceLoader {
    final Class<?> service = Object.class; // never run: the JDK's constructors set it
  }

  @Overlay("java.util.ServiceLoader$ModuleServicesLookupIterator")
  @SuppressWarnings({
    "NullAway.Init",
    "IdentifierName"
  }) // as javac names and sets the outer instance
  static final class GuestModuleServices {
    GuestServiceLoader this$0;

    private Iterator<GuestProvider> iteratorFor(@Nullable ClassLoader loader)
        throws ClassNotFoundException {
      List<GuestProvider> providers = new ArrayList<>();
      for (String name :
          loader == null ? LoadingNatives.providers(this$0.service) : new String[0]) {
        providers.add(new GuestProvider(Class.forName(name, false, null).getModule(), name));
      }
      return providers.iterator();
    }
  }

  @Overlay("jdk.internal.module.ServicesCatalog$ServiceProvider")
  static final class GuestProvider {
    private GuestProvider(Module module, String name) {}
  }
}
