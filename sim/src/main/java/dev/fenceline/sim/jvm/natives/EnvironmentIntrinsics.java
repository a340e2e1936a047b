package dev.fenceline.sim.jvm.natives;

import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import java.util.stream.Stream;

/** What a program finds around it: system properties, its class loader, and its resources. */
final class EnvironmentIntrinsics {
  private static final Assumption UNCHANGED = new Assumption(Shortcut.UNCHANGED_PROPERTIES);

  private EnvironmentIntrinsics() {}

  private record Resource(String path) {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(ClassTable.GUEST_PACKAGE + "Vm")
        .add("applicationLoader", call -> call.give(loader(call)))
        .add("resource", EnvironmentIntrinsics::resource)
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
        .in(Class.class)
        .add(
            "getClassLoader getClassLoader0",
            call -> call.give(ClassTable.isOnTheClassPath(call.type(0)) ? loader(call) : null));
  }

  private static HeapObject loader(Call call) {
    return call.vm.heap.constant(ClassLoader.class, "the application's loader");
  }

  private static void resource(Call call) {
    String path = call.text(0);
    byte[] bytes = call.vm.classes.resource(path);
    call.give(bytes == null ? null : call.vm.heap.bytes(new Resource(path), bytes));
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
    Heap heap = call.vm.heap;
    long[] texts =
        System.getProperties().stringPropertyNames().stream()
            .sorted()
            .flatMap(key -> Stream.of(key, System.getProperty(key, "")))
            .mapToLong(text -> heap.string(text).id)
            .toArray();
    call.give(heap.constantArray(String[].class, texts));
  }
}
