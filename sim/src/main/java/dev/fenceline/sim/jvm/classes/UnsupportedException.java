package dev.fenceline.sim.jvm.classes;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The program does something whose effects the simulator cannot see. */
public final class UnsupportedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private static final String FAKE_IT =
      "Keep that call out of the test, or give the code a fake in plain Java";

  private final boolean isOfTheJdk;
  private final String what;
  private final String advice;
  private @Nullable String place;
  private @Nullable String ownPlace;

  public UnsupportedException(String what) {
    this(what, FAKE_IT);
  }

  /** {@code advice} tells the user what to do about it. */
  public UnsupportedException(String what, String advice) {
    this(what, advice, false);
  }

  /**
   * For a class of the running JDK that is not as its stand-in expects. No line of the user's is to
   * blame.
   */
  static UnsupportedException ofTheJdk(String type, List<String> missing) {
    return new UnsupportedException(
        "JDK %s, whose %s has no %s"
            .formatted(Runtime.version(), type.replace('/', '.'), String.join(" and no ", missing)),
        "The simulator's model of the JDK does not fit this release, and the test is not at fault. Run it on JDK 17, 21 or 25",
        true);
  }

  private UnsupportedException(String what, String advice, boolean isOfTheJdk) {
    this.isOfTheJdk = isOfTheJdk;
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
    if (isOfTheJdk) {
      return this;
    }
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
