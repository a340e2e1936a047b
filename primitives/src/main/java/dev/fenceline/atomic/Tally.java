package dev.fenceline.atomic;

/**
 * The count of a word's updates that its backoff goes by. To keep it costs each winner a store, so
 * it runs only for a while after a loser has asked for it: up from far below zero, where it rests.
 * Racing counts may be lost.
 */
final class Tally {
  static final int RESTING = 0;

  /** Long beside a pause, since the one in which it runs out ends early. */
  static final int START = -(1 << 20);

  private Tally() {}
}
