package dev.fenceline.sim.jdk.loading;

import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The two class loaders, and the modules. */
final class LoaderIntrinsics {
  private LoaderIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(LoadingNatives.class)
        .add("applicationLoader", call -> call.give(loader(call)))
        .add("platformLoader", call -> call.give(platformLoader(call)))
        .add("unnamedModule", call -> call.give(module(call.vm.heap, "")))
        .add(
            "modules",
            call ->
                call.giveArray(
                    Module[].class,
                    jdkModules().mapToLong(each -> module(call.vm.heap, each.getName()).id)))
        .add("providers", LoaderIntrinsics::providers);
    intrinsics
        .in("jdk/internal/misc/VM")
        .add("latestUserDefinedLoader0", call -> call.give(loader(call)));
    intrinsics
        .in(Class.class)
        .add("getModule", LoaderIntrinsics::module)
        .add(
            "getClassLoader getClassLoader0",
            call ->
                call.give(call.vm.classes.isOnTheClassPath(call.type(0)) ? loader(call) : null));
  }

  /** Made on first use. */
  private static final class ByPackage {
    static final Map<String, String> MODULES = new HashMap<>();

    static {
      jdkModules()
          .forEach(
              module -> module.getPackages().forEach(name -> MODULES.put(name, module.getName())));
    }
  }

  private static HeapObject loader(Call call) {
    return loader(call, "app", platformLoader(call).id);
  }

  private static HeapObject platformLoader(Call call) {
    return loader(call, "platform", 0);
  }

  private static HeapObject loader(Call call, String name, long parent) {
    Heap heap = call.vm.heap;
    return heap.constant(
        ClassLoader.class,
        name,
        loader -> {
          Heap.set(loader, "name", heap.string(name).id);
          Heap.set(loader, "parent", parent);
        });
  }

  /** Those that the JDK's modules declare. */
  private static void providers(Call call) {
    String service = call.type(0).toString();
    call.giveArray(
        String[].class,
        jdkModules()
            .flatMap(module -> module.getDescriptor().provides().stream())
            .filter(provides -> provides.service().equals(service))
            .flatMap(provides -> provides.providers().stream())
            .mapToLong(name -> call.vm.heap.string(name).id));
  }

  private static Stream<Module> jdkModules() {
    return ModuleLayer.boot().modules().stream()
        .filter(module -> module.getName().matches("(java|jdk)\\..*"))
        .sorted(Comparator.comparing(Module::getName));
  }

  private static void module(Call call) {
    call.give(
        module(
            call.vm.heap,
            call.vm.classes.isOnTheClassPath(call.type(0))
                ? ""
                : ByPackage.MODULES.getOrDefault(
                    call.type(0).packageName(), Object.class.getModule().getName())));
  }

  private static HeapObject module(Heap heap, String name) {
    return heap.constant(
        Module.class,
        name,
        module -> Heap.set(module, "name", name.isEmpty() ? 0 : heap.string(name).id));
  }
}
