package dev.fenceline.sim.jdk.host;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;

/** The real JVM's name on the network, and its options. */
final class HostFacts {
  private HostFacts() {}

  /** Asked once, on first use, since every execution must hear the same. */
  private static final class LocalHost {
    static final List<String> NAME_AND_ADDRESS = resolve();

    private static List<String> resolve() {
      try {
        InetAddress host = InetAddress.getLocalHost();
        return List.of(host.getHostName(), host.getHostAddress());
      } catch (UnknownHostException e) {
        return List.of();
      }
    }
  }

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(HostOverlays.class)
        .add("localHost", call -> give(call, LocalHost.NAME_AND_ADDRESS))
        .add("vmOption", call -> give(call, option(call.text(0))));
    // No address is looked up, so it makes no difference which protocols there are.
    for (String type : List.of("InetAddress", "Inet4Address", "Inet6Address")) {
      intrinsics.in("java/net/" + type).add("init", Intrinsics.NOTHING);
    }
    intrinsics
        .in(InetAddress.class)
        .since(21)
        .add("isIPv4Available isIPv6Supported", call -> call.give(true));
    intrinsics
        .in("java/net/InetAddressImplFactory")
        .between(17, 17)
        .add("isIPv6Supported", call -> call.give(true));
  }

  private static List<String> option(String name) {
    try {
      VMOption option =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).getVMOption(name);
      return List.of(option.getValue(), option.getOrigin().name());
    } catch (IllegalArgumentException unknown) {
      return List.of();
    }
  }

  private static void give(Call call, List<String> texts) {
    if (texts.isEmpty()) {
      call.give(0);
    } else {
      call.giveArray(
          String[].class, texts.stream().mapToLong(text -> call.vm.heap.string(text).id));
    }
  }
}
