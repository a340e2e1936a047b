package dev.fenceline.sim.jdk.host;

import com.sun.management.VMOption;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/** What libraries ask about the machine and the JVM as they load. The real JVM answers. */
@SuppressWarnings({"UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class HostOverlays {
  private HostOverlays() {}

  /** Returns the name and the address, or null if the machine cannot resolve its own name. */
  private static native String @Nullable [] localHost();

  /** Returns the value and its origin, or null if there is no such option. */
  private static native String @Nullable [] vmOption(String name);

  @Overlay("java.net.InetAddress")
  static final class GuestAddress {
    static InetAddress getLocalHost() throws UnknownHostException {
      String[] host = localHost();
      if (host == null) {
        throw new UnknownHostException("the name of the local host");
      }
      return InetAddress.getByAddress(host[0], InetAddress.getByName(host[1]).getAddress());
    }
  }

  @Overlay("com.sun.management.internal.HotSpotDiagnostic")
  static final class GuestDiagnostic {
    public VMOption getVMOption(String name) {
      String[] option = vmOption(name);
      if (option == null) {
        throw new IllegalArgumentException("VM option \"" + name + "\" does not exist");
      }
      return new VMOption(name, option[0], false, VMOption.Origin.valueOf(option[1]));
    }
  }
}
