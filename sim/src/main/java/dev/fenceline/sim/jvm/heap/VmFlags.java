package dev.fenceline.sim.jvm.heap;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.objectweb.asm.Type;

/** The running JVM's settings that decide where fields and elements lie. */
record VmFlags(
    int release, int headerBytes, int referenceBytes, int alignment, int contendedPadding) {
  static VmFlags ofThisJvm() {
    boolean isCompact = isOn("UseCompactObjectHeaders", false);
    return new VmFlags(
        Runtime.version().feature(),
        isCompact ? 8 : isOn("UseCompressedClassPointers", true) ? 12 : 16,
        isOn("UseCompressedOops", true) ? 4 : 8,
        Integer.parseInt(option("ObjectAlignmentInBytes", "8")),
        isOn("EnableContended", true)
            ? Integer.parseInt(option("ContendedPaddingWidth", "128"))
            : 0);
  }

  private static boolean isOn(String name, boolean usually) {
    return Boolean.parseBoolean(option(name, Boolean.toString(usually)));
  }

  private static String option(String name, String usual) {
    try {
      HotSpotDiagnosticMXBean options =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return options == null ? usual : options.getVMOption(name).getValue();
    } catch (IllegalArgumentException notInThisJvm) {
      return usual;
    }
  }

  int bytesOf(Type type) {
    return Values.isReference(type) ? referenceBytes : Values.bytes(type);
  }

  /** The length follows the header. Until release 23 the elements began on a whole word. */
  long offsetOfElement(Type element, int index) {
    int bytes = bytesOf(element);
    return roundUp(headerBytes + Integer.BYTES, release >= 23 ? bytes : Long.BYTES)
        + (long) index * bytes;
  }

  static long roundUp(long number, long unit) {
    return (number + unit - 1) / unit * unit;
  }
}
