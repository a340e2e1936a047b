package dev.fenceline.sim.cli;

/** How a command ended, from the least to the most pressing. */
enum ExitStatus {
  FINE(0),
  INCOMPLETE(3),
  FAILED(1),
  BAD_INPUT(2);

  final int code;

  ExitStatus(int code) {
    this.code = code;
  }

  ExitStatus or(ExitStatus other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
