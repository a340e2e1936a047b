package dev.fenceline.sim;

/** How a check ended, from the least to the most pressing. Only the first is a pass. */
public enum Status {
  /** The search finished, within the bounds that the report states, and nothing went wrong. */
  PASSED,
  /** The search was cut short, or only sampled. */
  INCOMPLETE,
  /** The test does something whose effects the simulator cannot see. */
  UNSUPPORTED,
  /** Some execution throws, deadlocks or spins for ever. */
  FAILED
}
