package dev.fenceline.sim.jvm.classes;

/** The program does something whose effects the simulator cannot see. */
public final class UnsupportedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean located;

  public UnsupportedException(String what) {
    this(what, false);
  }

  private UnsupportedException(String what, boolean located) {
    super(what);
    this.located = located;
  }

  /** Returns this, with the place where it happened unless it has one. */
  public UnsupportedException at(String place) {
    return located ? this : new UnsupportedException(getMessage() + ", at " + place, true);
  }
}
