package dev.fenceline.sim.litmus.parse;

/** How much a file may hold. All are far above real use, and keep bad input from costing much. */
final class Limits {
  static final int BYTES = 1 << 20;
  static final int THREADS = 64;
  static final int NESTING = 200;
  static final int OPERATORS_PER_STATEMENT = 500;

  /** After compilation, in which a statement becomes one to five. An update is two events. */
  static final int INSTRUCTIONS_PER_THREAD = 4_000;

  private Limits() {}
}
