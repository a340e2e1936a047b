package dev.fenceline.bench.tour;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.sim.Model;
import dev.fenceline.sim.Report;
import dev.fenceline.sim.Simulator;
import dev.fenceline.sim.Status;
import java.io.PrintStream;
import java.util.Locale;
import java.util.stream.LongStream;

/** A mailbox that works on x86, and that the simulator shows to be broken. */
final class MissingBarrier {
  private final CasCounter letter = new CasCounter();
  private final CasCounter sent = new CasCounter();

  private MissingBarrier() {}

  private void send(long number) {
    letter.setOpaque(number);
    sent.setOpaque(number); // the fault: nothing keeps the letter ahead of this
  }

  private boolean letterIsLate() {
    return sent.getAcquire() > letter.getOpaque();
  }

  /** Returns whether the simulator caught the fault. */
  static boolean show(int messages, PrintStream out) throws InterruptedException {
    out.printf(
        Locale.ROOT,
        "On real cores, the letter was late for %,d of %,d messages.%n",
        lateOnRealCores(messages),
        messages);
    out.println("On the simulator, with one message:\n");
    Report report = new Simulator().check(MissingBarrier::oneMessage);
    out.print(report);
    return report.status(Model.TSO) == Status.PASSED && report.status(Model.PSO) == Status.FAILED;
  }

  private static long lateOnRealCores(int messages) throws InterruptedException {
    MissingBarrier box = new MissingBarrier();
    Thread sender = new Thread(() -> LongStream.rangeClosed(1, messages).forEach(box::send));
    sender.start();
    long late = 0;
    while (box.sent.get() < messages) {
      late += box.letterIsLate() ? 1 : 0;
    }
    sender.join();
    return late;
  }

  private static void oneMessage() {
    MissingBarrier box = new MissingBarrier();
    Simulator.inParallel(
        () -> box.send(1),
        () -> {
          if (box.letterIsLate()) {
            throw new AssertionError("the flag arrived before the letter");
          }
        });
  }
}
