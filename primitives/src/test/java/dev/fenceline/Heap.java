package dev.fenceline;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Questions about memory. */
public final class Heap {
  private Heap() {}

  public static boolean isCollected(WeakReference<?> reference) {
    for (int i = 0; i < 20 && !reference.refersTo(null); i++) {
      System.gc();
    }
    return reference.refersTo(null);
  }

  /** Returns the whole bytes that one step allocates, averaged over many after a warm-up. */
  public static long bytesPerStep(Runnable step) {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    int steps = 200_000;
    IntStream.range(0, steps).forEach(i -> step.run());
    long before = threads.getCurrentThreadAllocatedBytes();
    IntStream.range(0, steps).forEach(i -> step.run());
    return (threads.getCurrentThreadAllocatedBytes() - before) / steps;
  }

  /** Runs a class in a JVM with a 32 MB heap, expects success, and returns all that it printed. */
  public static String runInSmallHeap(Class<?> main, String argument)
      throws IOException, InterruptedException {
    List<String> flags = new ArrayList<>(List.of("-Xmx32m"));
    if (Runtime.version().feature() >= 23) {
      flags.add("--sun-misc-unsafe-memory-access=deny");
    }
    return ChildJvm.run(flags, main, argument);
  }
}
