package dev.fenceline.striped;

import static java.util.Objects.requireNonNull;

/**
 * Takes a striped class down the paths that two or three operations would seldom reach by
 * themselves. It shares their package, so the shipped classes need no hook.
 */
public final class RarePaths {
  private RarePaths() {}

  /** Does what a collision does: creates the shared cells, or moves the thread, or doubles them. */
  public static void collide(StripedAdder adder) {
    Stripes stripes = adder.grow();
    stripes.onCollision(stripes.guests());
  }

  /** As {@link #collide(StripedAdder)}. */
  public static void collide(StripedAccumulator accumulator) {
    accumulator.onCollision(accumulator.table());
  }

  /** Creates the adder's stripes and shared cells, and returns the adder. */
  public static StripedAdder withTable(StripedAdder adder) {
    collide(adder);
    return adder;
  }

  /**
   * Does what a busy lap does: the calling thread owns the first cell, unless another was first.
   */
  public static void becomeBusy(StripedAdder adder) {
    adder.grow();
  }

  /** As {@link #becomeBusy(StripedAdder)}. */
  public static void becomeBusy(StripedDoubleAdder adder) {
    adder.grow();
  }

  /** Adds ones to the first cell, until the next add must fold them. */
  public static void fillRing(StripedDoubleAdder adder) {
    for (int i = 0; i < LoggedCell.LAP; i++) {
      addAsOwner(adder, 1);
    }
  }

  /** Adds as the first cell's owner does. Only one thread at a time may. */
  public static void addAsOwner(StripedDoubleAdder adder, double x) {
    adder.grow().log(x);
  }

  /** As {@link #claimSeat(StripedAdder)}. */
  public static void claimSeat(StripedHistogram histogram) {
    histogram.claimSeat();
  }

  /** Gives the calling thread a cell of its own, if its seat is vacant. */
  public static void claimSeat(StripedAdder adder) {
    requireNonNull(adder.stripes()).claimSeat();
  }
}
