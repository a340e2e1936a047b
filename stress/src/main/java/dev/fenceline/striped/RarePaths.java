package dev.fenceline.striped;

import static java.util.Objects.requireNonNull;

/**
 * Takes an adder down the paths that two or three operations would seldom reach by themselves. It
 * shares the adder's package, so the shipped classes need no hook.
 */
public final class RarePaths {
  private RarePaths() {}

  /** Does what a collision does: creates the table, or rehashes, or doubles the table. */
  public static void collide(StripedAdder adder) {
    adder.onCollision(adder.table());
  }

  /** As {@link #collide(StripedAdder)}. */
  public static void collide(StripedAccumulator accumulator) {
    accumulator.onCollision(accumulator.table());
  }

  /** Creates the adder's table, and returns the adder. */
  public static StripedAdder withTable(StripedAdder adder) {
    adder.onCollision(null);
    return adder;
  }

  /** Makes the calling thread the owner of its home cell, if that is vacant. */
  public static void claimHome(StripedAdder adder) {
    Cells.tryClaimHome(requireNonNull(adder.table()));
  }

  /** Adds to one fixed cell: as its owner, and then vacating it, if the claim succeeds. */
  public static void addToFirstCell(StripedAdder adder, long delta) {
    Cell cell = requireNonNull(adder.table())[0];
    if (cell.tryClaim()) {
      cell.addAsOwner(delta);
      cell.vacate();
    } else {
      cell.addAsGuest(delta);
    }
  }

  /** Leaves the base one add short of a claim, so that the next thread to add comes to own it. */
  public static StripedAdder withBaseDue(StripedAdder adder) {
    for (int i = 1; i < Owners.CLAIM_INTERVAL; i++) {
      adder.add(0);
    }
    return adder;
  }
}
