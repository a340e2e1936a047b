package dev.fenceline.sim.jvm.natives;

import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a program finds around it: system properties, its class loader, files and its process. */
final class EnvironmentIntrinsics {
  private static final Assumption UNCHANGED = new Assumption(Shortcut.UNCHANGED_PROPERTIES);

  private EnvironmentIntrinsics() {}

  private record Resource(String path) {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(ClassTable.GUEST_PACKAGE + "Vm")
        .add("applicationLoader", call -> call.give(loader(call)))
        .add("resource", EnvironmentIntrinsics::resource)
        .add("platformFile", EnvironmentIntrinsics::platformFile)
        .add("propertiesChange", EnvironmentIntrinsics::propertiesChange)
        .add("notePropertiesChange", EnvironmentIntrinsics::notePropertiesChange)
        .add("hostProperty", call -> call.giveText(System.getProperty(call.text(0))))
        .add("hostProperties", EnvironmentIntrinsics::hostProperties);
    intrinsics
        .in(ClassLoader.class)
        .add(
            "getPlatformClassLoader",
            call ->
                call.give(
                    call.vm.heap.constant(
                        ClassLoader.class,
                        "the platform's loader",
                        loader -> loader.refusal = "the platform class loader")));
    intrinsics
        .in("java/lang/ProcessHandleImpl")
        .add("initNative", Intrinsics.NOTHING)
        .add("getCurrentPid0", call -> call.give(ProcessHandle.current().pid()))
        .add("isAlive0", EnvironmentIntrinsics::startTime);
    intrinsics
        .in(TimeZone.class)
        .add("getSystemTimeZoneID", call -> call.giveText(TimeZone.getDefault().getID()));
    intrinsics
        .in(Class.class)
        .add("getModule", EnvironmentIntrinsics::module)
        .add(
            "getClassLoader getClassLoader0",
            call -> call.give(ClassTable.isOnTheClassPath(call.type(0)) ? loader(call) : null));
  }

  private static HeapObject loader(Call call) {
    return call.vm.heap.constant(ClassLoader.class, "the application's loader");
  }

  private static void resource(Call call) {
    String path = call.text(0);
    call.give(call.vm.heap.bytes(new Resource(path), () -> call.vm.classes.resource(path)));
  }

  private static void platformFile(Call call) {
    Path file = Path.of(call.text(0)).normalize();
    if (!file.startsWith(System.getProperty("java.home"))) {
      throw new UnsupportedException("reading the file " + file);
    }
    call.give(call.vm.heap.bytes(file, () -> contentOf(file)));
  }

  private static byte @Nullable [] contentOf(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException absent) {
      return null;
    }
  }

  /** Zero stands for a process that is alive, and whose start is unknown. */
  private static void startTime(Call call) {
    if (call.decisive(0) != ProcessHandle.current().pid()) {
      throw new UnsupportedException("another process");
    }
    call.give(0);
  }

  private static void module(Call call) {
    Heap heap = call.vm.heap;
    String name =
        ClassTable.isOnTheClassPath(call.type(0))
            ? ""
            : ModuleLayer.boot().modules().stream()
                .filter(module -> module.getPackages().contains(call.type(0).packageName()))
                .map(Module::getName)
                .findFirst()
                .orElse(Object.class.getModule().getName());
    call.give(
        heap.constant(
            Module.class,
            name,
            module -> Heap.set(module, "name", name.isEmpty() ? 0 : heap.string(name).id)));
  }

  private static void propertiesChange(Call call) {
    boolean change = !call.vm.shortcuts.take(UNCHANGED);
    if (change) {
      call.thread.requireIdentity(); // it now matters when an initialiser runs
    }
    call.give(change);
  }

  /** The JDK's initialisers ask for all the properties only to read them. */
  private static void notePropertiesChange(Call call) {
    if (!call.thread.initializesPlatform()) {
      call.vm.shortcuts.withdraw(UNCHANGED);
      call.thread.requireIdentity();
    }
  }

  private static void hostProperties(Call call) {
    call.give(
        call.vm.heap.strings(
            System.getProperties().stringPropertyNames().stream()
                .sorted()
                .flatMap(key -> Stream.of(key, System.getProperty(key, "")))));
  }
}
