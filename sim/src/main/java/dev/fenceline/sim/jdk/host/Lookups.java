package dev.fenceline.sim.jdk.host;

import dev.fenceline.sim.jdk.invoke.Handles;
import dev.fenceline.sim.jdk.loading.Packages;
import dev.fenceline.sim.jdk.loading.Resources;
import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsic;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Values;
import dev.fenceline.sim.jvm.memory.Memory;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The methods with which the JDK finds something and keeps it: a charset, a locale's data, a
 * class's members. They are the JDK's own code, but run once, as if before the test. In each
 * execution they would cost millions of instructions, and their caches' locks would order threads
 * as they do in no warm JVM.
 */
final class Lookups {
  private static final String PROVIDER = "sun/util/locale/provider/";

  private Lookups() {}

  private record Types(List<Long> mirrors) {}

  static void addTo(Intrinsics intrinsics) {
    BiConsumer<String, String> shared =
        (owner, methods) -> intrinsics.in(owner).wrap(methods, Lookups::shared);
    BiConsumer<String, String> fresh =
        (owner, methods) ->
            intrinsics.in(owner).wrap(methods, method -> call -> run(call, method, false));

    // Each caller gets the same result.
    shared.accept(
        "java/lang/Class",
        "reflectionData getReflectionFactory privateGetDeclaredFields privateGetPublicFields"
            + " privateGetDeclaredMethods privateGetPublicMethods privateGetDeclaredConstructors"
            + " getMethod0 getField0 annotationData getGenericInfo getCanonicalName getProtectionDomain");
    shared.accept("java/lang/reflect/Executable", "declaredAnnotations");
    shared.accept("java/lang/reflect/Field", "declaredAnnotations");
    shared.accept("sun/reflect/annotation/AnnotationType", "getInstance");
    shared.accept(
        "sun/reflect/generics/repository/ClassRepository", "getSuperclass getSuperInterfaces");
    shared.accept("sun/reflect/generics/repository/GenericDeclRepository", "computeTypeParameters");
    shared.accept("java/lang/invoke/MethodType", "makeImpl toMethodDescriptorString wrap unwrap");
    shared.accept(Type.getInternalName(Handles.class), "typeOf");
    shared.accept(Type.getInternalName(Packages.class), "of");
    shared.accept(Type.getInternalName(Resources.class), "located");
    shared.accept("java/nio/charset/Charset", "lookup defaultCharset availableCharsets");
    shared.accept("java/net/URL", "getURLStreamHandler");
    shared.accept("java/util/Locale", "getInstance forLanguageTag toLanguageTag");
    shared.accept("sun/util/locale/BaseLocale", "getInstance");
    shared.accept("java/util/ResourceBundle", "getBundleImpl");
    shared.accept("java/util/Currency", "getInstance getSymbol");
    shared.accept(
        PROVIDER + "LocaleProviderAdapter", "getAdapter forType forJRE getResourceBundleBased");
    shared.accept(PROVIDER + "LocaleServiceProviderPool", "getPool");
    shared.accept(
        PROVIDER + "JRELocaleProviderAdapter",
        "getLocaleResources getCalendarProvider getDateFormatProvider getDateFormatSymbolsProvider"
            + " getDecimalFormatSymbolsProvider getNumberFormatProvider getJavaTimeDateTimePatternProvider");
    shared.accept(
        PROVIDER + "LocaleResources",
        "getDecimalFormatSymbolsData getNumberPatterns getJavaTimeDateTimePattern getCalendarNames"
            + " getJavaTimeNames getTimeZoneNames getCalendarData getLocaleName");
    shared.accept(
        PROVIDER + "CalendarDataUtility",
        "retrieveFirstDayOfWeek retrieveMinimalDaysInFirstWeek retrieveFieldValueName"
            + " retrieveJavaTimeFieldValueName");
    shared.accept(PROVIDER + "TimeZoneNameUtility", "retrieveDisplayNamesImpl");
    intrinsics
        .in("java/text/DateFormatSymbols")
        .between(17, 23)
        .wrap("getInstanceRef", Lookups::shared);
    intrinsics.in("java/util/Formatter").since(21).wrap("getDecimalFormatSymbols", Lookups::shared);
    shared.accept("java/time/format/DecimalStyle", "of");
    shared.accept("java/time/format/DateTimeTextProvider", "findStore");
    shared.accept("java/time/zone/ZoneRulesProvider", "getRules");
    shared.accept("java/time/ZoneOffset", "ofTotalSeconds");
    shared.accept("sun/util/calendar/ZoneInfoFile", "getZoneInfo0");
    shared.accept("sun/util/calendar/CalendarSystem", "forName getGregorianCalendar");
    shared.accept("java/util/TimeZone", "setDefaultZone");
    shared.accept("java/util/logging/LogManager", "getLogManager");
    shared.accept("java/util/logging/Level", "getLocalizedLevelName");
    shared.accept("java/lang/System$LoggerFinder", "accessProvider");
    shared.accept("sun/security/jca/ProviderList", "getService");
    shared.accept("sun/security/jca/ProviderConfig", "getProvider");
    shared.accept("java/security/Provider", "getService");
    shared.accept("java/security/Provider$Service", "getImplClass getDefaultConstructor");
    shared.accept("javax/crypto/JceSecurity", "canUseProvider getVerificationResult");
    shared.accept("java/lang/management/ManagementFactory", "getPlatformMXBean");
    shared.accept("java/io/ObjectStreamClass", "lookup getSerialVersionUID getClassDataLayout");

    // Each caller gets a result of its own, for which the caches are then warm.
    fresh.accept("java/util/Calendar", "getInstance");
    fresh.accept("java/text/DateFormatSymbols", "getInstance");
    fresh.accept("java/text/NumberFormat", "getInstance");
    fresh.accept("java/text/Collator", "getInstance");
    fresh.accept("java/security/MessageDigest", "getInstance");
    fresh.accept("javax/crypto/Mac", "getInstance");
    fresh.accept("javax/crypto/Cipher", "getInstance");

    // The register of loggers is the JDK's, whichever class's initialiser adds to it.
    intrinsics
        .in("java/util/logging/Logger")
        .wrap(
            "demandLogger",
            method ->
                call -> {
                  if (!call.thread.isHoisted()) {
                    call.forward(method);
                  } else {
                    run(call, method, true);
                  }
                });
  }

  private static Intrinsic shared(VmMethod method) {
    return call -> run(call, method, true);
  }

  private static void run(Call call, VmMethod method, boolean isShared) {
    if (method.isStatic() && !call.isReady(method.owner)) {
      return;
    }
    long[] arguments = call.thread.initializesPlatform() ? null : lastingArguments(call, method);
    OptionalLong result =
        arguments == null
            ? OptionalLong.empty()
            : call.vm.initializers.lookUp(call.thread, method, arguments);
    if (isShared && result.isPresent()) {
      call.give(result.getAsLong());
    } else {
      call.forward(method);
    }
  }

  /** Returns null unless each argument, or an equal one, is there in every execution. */
  private static long @Nullable [] lastingArguments(Call call, VmMethod method) {
    long[] arguments = new long[call.count()];
    int receivers = method.isStatic() ? 0 : 1;
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = call.decisive(i);
      if (arguments[i] != 0
          && (i < receivers || Values.isReference(call.parameters[i - receivers]))) {
        HeapObject lasting = lasting(call, call.object(i));
        if (lasting == null) {
          return null;
        }
        arguments[i] = lasting.id;
      }
    }
    return arguments.length == method.argumentSlots ? arguments : null;
  }

  private static @Nullable HeapObject lasting(Call call, HeapObject object) {
    Heap heap = call.vm.heap;
    if (object.type == call.vm.classes.of(String.class)) {
      return heap.string(call.text(object));
    } else if (object.type == call.vm.classes.of(Class[].class)) {
      if (!Memory.isInSight(call.thread, object)) {
        return null;
      }
      long[] mirrors = call.elements(object);
      return heap.array(
          Class[].class,
          new Types(LongStream.of(mirrors).boxed().toList()),
          () -> heap.constantArray(Class[].class, mirrors));
    }
    return object.birth.thread() < 0 && !object.type.isUserClass() ? object : null;
  }
}
