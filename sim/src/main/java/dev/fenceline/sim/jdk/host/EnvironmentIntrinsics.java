package dev.fenceline.sim.jdk.host;

import dev.fenceline.sim.jdk.time.ClockIntrinsics;
import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import java.io.FileDescriptor;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What a program finds around it: system properties, the console and its process. */
final class EnvironmentIntrinsics {
  private static final Assumption UNCHANGED = new Assumption(Speculation.UNCHANGED_PROPERTIES);

  private EnvironmentIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(HostNatives.class)
        .add(
            "print",
            call ->
                call.vm.output.print(
                    call.thread,
                    call.text(0)
                        .getBytes(
                            call.integer(1) == 0
                                ? StandardCharsets.UTF_8
                                : StandardCharsets.ISO_8859_1)))
        .add("localeTag", EnvironmentIntrinsics::localeTag)
        .add("noteHook", EnvironmentIntrinsics::noteHook)
        .add("propertiesChange", EnvironmentIntrinsics::propertiesChange)
        .add("notePropertiesChange", EnvironmentIntrinsics::notePropertiesChange)
        .add("hostProperty", call -> call.giveText(System.getProperty(call.text(0))))
        .add("hostProperties", EnvironmentIntrinsics::hostProperties);

    intrinsics
        .in("java/lang/ProcessHandleImpl")
        .add("initNative", Intrinsics.NOTHING)
        .add("getCurrentPid0", call -> call.give(ProcessHandle.current().pid()))
        .add("isAlive0", EnvironmentIntrinsics::startTime);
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
    call.insistOn(Bound.FREE_MEMORY);
    call.give(Runtime.getRuntime().maxMemory());
  }

  /** Zero stands for a process that is alive, and whose start is unknown. */
  private static void startTime(Call call) {
    if (call.decisive(0) != ProcessHandle.current().pid()) {
      throw new UnsupportedException("another process");
    }
    call.give(0);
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

  @SuppressWarnings("EnumOrdinal") // both JVMs run the same enum
  private static void localeTag(Call call) {
    int category = call.integer(0);
    Locale locale =
        category < 0 ? Locale.getDefault() : Locale.getDefault(Locale.Category.values()[category]);
    call.giveText(locale.toLanguageTag());
  }

  private static void noteHook(Call call) {
    if (call.isFromUser()) {
      call.insistOn(Bound.NO_HOOKS);
    }
  }
}
