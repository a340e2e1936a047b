package dev.fenceline.sim.cli;

import dev.fenceline.sim.check.Verdict;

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

  static ExitStatus of(Verdict.Status status) {
    return switch (status) {
      case PASSED -> FINE;
      case INCOMPLETE, UNSUPPORTED -> INCOMPLETE;
      case FAILED -> FAILED;
    };
  }

  ExitStatus or(ExitStatus other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
