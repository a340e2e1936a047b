package dev.fenceline.sim.jvm.classes;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import org.jspecify.annotations.Nullable;

/** The program does something whose effects the simulator cannot see. */
public final class UnsupportedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private static final String FAKE_IT =
      "Keep that call out of the test, or give the code a fake in plain Java";

  private final String what;
  private final String advice;
  private @Nullable String place;
  private @Nullable String ownPlace;

  public UnsupportedException(String what) {
    this(what, FAKE_IT);
  }

  /** {@code advice} tells the user what to do about it. */
  public UnsupportedException(String what, String advice) {
    this.what = what;
    this.advice = advice;
  }

  /**
   * Notes where a thread was, innermost thread first: an initialiser has one of its own.
   *
   * @param own the line of the user's own project that led there, if its stack has one
   */
  @CanIgnoreReturnValue
  public UnsupportedException at(String frame, @Nullable String own) {
    place = place == null ? frame : place;
    ownPlace = ownPlace == null ? own : ownPlace;
    return this;
  }

  @Override
  public String getMessage() {
    return what
        + (place == null ? "" : ", at " + place)
        + (ownPlace == null || ownPlace.equals(place) ? "" : ", reached from " + ownPlace)
        + ". "
        + advice;
  }
}
