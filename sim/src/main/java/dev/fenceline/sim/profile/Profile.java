package dev.fenceline.sim.profile;

import java.util.List;

/** A workload on some number of cores, once it has warmed up. */
public record Profile(
    int cores,
    double opsPerKilocycle,
    double messagesPerOp,
    double failedCasesPerOp,
    int falselySharedLines,
    long accesses,
    List<HotLine> hotLines) {
  /** A line that caches keep asking each other for. */
  public record HotLine(double missesPerOp, boolean falselyShared, List<Word> words) {}

  /** A field or array slot in a hot line, and the cores that read and write it, as ranges. */
  public record Word(int offset, String name, String readers, String writers) {}
}
