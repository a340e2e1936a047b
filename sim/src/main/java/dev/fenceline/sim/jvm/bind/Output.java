package dev.fenceline.sim.jvm.bind;

import dev.fenceline.sim.jvm.interpreter.VmThread;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;

/**
 * What a program prints. The setup's text is kept. An execution's is dropped, as there are
 * millions, unless somebody listens while it runs again.
 */
public final class Output {
  private final ByteArrayOutputStream setup = new ByteArrayOutputStream();
  private final Set<VmThread> heard = new HashSet<>();
  private final ByteArrayOutputStream execution = new ByteArrayOutputStream();
  private boolean threadsPrint;

  public void print(VmThread thread, byte[] bytes) {
    if (thread.isAlone()) {
      setup.writeBytes(bytes);
    } else if (heard.contains(thread)) { // and not a fork that only looks ahead
      execution.writeBytes(bytes);
    }
    threadsPrint |= !thread.isAlone();
  }

  public void listenTo(VmThread thread) {
    heard.add(thread);
  }

  /** Returns the setup's text, and then that of the threads that {@code rerun} listens to. */
  public String of(Runnable rerun) {
    try {
      if (threadsPrint) {
        rerun.run();
      }
      return setup.toString(StandardCharsets.UTF_8) + execution.toString(StandardCharsets.UTF_8);
    } finally {
      heard.clear();
      execution.reset();
    }
  }
}
