package dev.fenceline.sim.jvm.natives;

import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import java.io.FileDescriptor;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What a program finds around it: system properties, class loaders, modules and its process. */
final class EnvironmentIntrinsics {
  private static final Assumption UNCHANGED = new Assumption(Shortcut.UNCHANGED_PROPERTIES);

  private EnvironmentIntrinsics() {}

  /** Made on first use. */
  private static final class Packages {
    static final Map<String, String> MODULES = new HashMap<>();

    static {
      jdkModules()
          .forEach(
              module -> module.getPackages().forEach(name -> MODULES.put(name, module.getName())));
    }
  }

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(ClassTable.GUEST_PACKAGE + "Vm")
        .add("applicationLoader", call -> call.give(loader(call)))
        .add("platformLoader", call -> call.give(platformLoader(call)))
        .add("unnamedModule", call -> call.give(module(call.vm.heap, "")))
        .add(
            "modules",
            call ->
                call.giveArray(
                    Module[].class,
                    jdkModules().mapToLong(each -> module(call.vm.heap, each.getName()).id)))
        .add("providers", EnvironmentIntrinsics::providers)
        .add("propertiesChange", EnvironmentIntrinsics::propertiesChange)
        .add("notePropertiesChange", EnvironmentIntrinsics::notePropertiesChange)
        .add("hostProperty", call -> call.giveText(System.getProperty(call.text(0))))
        .add("hostProperties", EnvironmentIntrinsics::hostProperties);

    intrinsics
        .in("java/lang/ProcessHandleImpl")
        .add("initNative", Intrinsics.NOTHING)
        .add("getCurrentPid0", call -> call.give(ProcessHandle.current().pid()))
        .add("isAlive0", EnvironmentIntrinsics::startTime);
    intrinsics
        .in("jdk/internal/misc/VM")
        .add("latestUserDefinedLoader0", call -> call.give(loader(call)));
    intrinsics.in("java/lang/ProcessEnvironment").add("environ", EnvironmentIntrinsics::variables);
    intrinsics.in(System.class).add("load loadLibrary", EnvironmentIntrinsics::loadLibrary);
    intrinsics
        .in(Runtime.class)
        .add("load loadLibrary", EnvironmentIntrinsics::loadLibrary)
        .add("maxMemory", call -> call.give(Runtime.getRuntime().maxMemory()))
        .add("totalMemory freeMemory", EnvironmentIntrinsics::memory);
    intrinsics.in("java/lang/ProcessImpl").add("init", Intrinsics.NOTHING);
    intrinsics
        .in(FileDescriptor.class)
        .add("getHandle", call -> call.give(-1))
        .add("getAppend", call -> call.give(false));
    // The simulated JVM was started with no arguments, and has no monitoring and no flight
    // recorder.
    intrinsics
        .in("sun/management/VMManagementImpl")
        .add("initOptionalSupportFields", Intrinsics.NOTHING)
        .add("getVersion0", call -> call.giveText("4.0"))
        .add("getVmArguments0", call -> call.giveArray(String[].class, LongStream.empty()))
        .add("getStartupTime", call -> call.give(ClockIntrinsics.EPOCH_MILLIS))
        .add("getProcessId", call -> call.give(ProcessHandle.current().pid()))
        .add("getVmId", call -> call.giveText(ProcessHandle.current().pid() + "@localhost"));
    intrinsics.in("jdk/jfr/FlightRecorder").add("isAvailable", call -> call.give(false));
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

  private static void variables(Call call) {
    Heap heap = call.vm.heap;
    call.giveArray(
        byte[][].class,
        new TreeMap<>(System.getenv())
            .entrySet().stream()
                .flatMap(variable -> Stream.of(variable.getKey(), variable.getValue()))
                .mapToLong(text -> heap.bytes(text.getBytes(Charset.defaultCharset())).id));
  }

  /** Any native method of the JDK's library that is then called is unsupported. */
  private static void loadLibrary(Call call) {
    if (call.isFromUser()) {
      throw new UnsupportedException(
          "loading a native library",
          "Native code cannot be interpreted: give the code a fake in plain Java");
    }
  }

  private static void memory(Call call) {
    call.insistOn(Shortcut.FREE_MEMORY);
    call.give(Runtime.getRuntime().maxMemory());
  }

  /** Zero stands for a process that is alive, and whose start is unknown. */
  private static void startTime(Call call) {
    if (call.decisive(0) != ProcessHandle.current().pid()) {
      throw new UnsupportedException("another process");
    }
    call.give(0);
  }

  private static void module(Call call) {
    call.give(
        module(
            call.vm.heap,
            ClassTable.isOnTheClassPath(call.type(0))
                ? ""
                : Packages.MODULES.getOrDefault(
                    call.type(0).packageName(), Object.class.getModule().getName())));
  }

  private static HeapObject module(Heap heap, String name) {
    return heap.constant(
        Module.class,
        name,
        module -> Heap.set(module, "name", name.isEmpty() ? 0 : heap.string(name).id));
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
