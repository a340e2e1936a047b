package dev.fenceline.sim.jvm.interpreter;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A part of each thread's state that another package keeps, such as the monitors that it holds.
 * Values must be immutable, so that a thread can be copied and compared without knowing of them.
 */
public final class Register<T> {
  static final int MOST = 16;
  private static final AtomicInteger COUNT = new AtomicInteger();

  final int number = Objects.checkIndex(COUNT.getAndIncrement(), MOST);
  final T initial;

  /** Whether a lap of a loop that changes it has done something. */
  final boolean isProgress;

  private Register(T initial, boolean isProgress) {
    this.initial = initial;
    this.isProgress = isProgress;
  }

  public static <T> Register<T> of(T initial) {
    return new Register<>(initial, true);
  }

  /** Returns a register that changes even while its thread only waits. */
  public static <T> Register<T> passive(T initial) {
    return new Register<>(initial, false);
  }
}
