package dev.fenceline.queue.common;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.fenceline.core.Barriers;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** The accesses to an array of elements that threads share. */
@SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
public final class Slots {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  static {
    // A call site allocates as it is first linked, and this one is for mending things after a
    // throw.
    setOpaque(new Object[1], 0, null);
  }

  private Slots() {}

  /** For a read that decides "empty": it cannot overtake the caller's write to a flag. */
  public static <E> @Nullable E getVolatile(@Nullable Object[] slots, int index) {
    return (E) SLOT.getVolatile(slots, index);
  }

  public static <E> @Nullable E getAcquire(@Nullable Object[] slots, int index) {
    E element = getOpaque(slots, index);
    Barriers.acquire(); // pairs with the release before each element's store
    return element;
  }

  public static <E> @Nullable E getOpaque(@Nullable Object[] slots, int index) {
    return (E) SLOT.getOpaque(slots, index);
  }

  /**
   * For a store that others wait for, since Java promises that an opaque one is seen. If it follows
   * a claim, the frame that made the claim must catch an overflow of the stack, and store plainly:
   * no other frame is sure to run.
   */
  public static void setOpaque(@Nullable Object[] slots, int index, @Nullable Object value) {
    SLOT.setOpaque(slots, index, value);
  }

  public static void setVolatile(@Nullable Object[] slots, int index, Object value) {
    SLOT.setVolatile(slots, index, value);
  }

  @CheckReturnValue
  public static boolean compareAndSet(
      @Nullable Object[] slots, int index, @Nullable Object expected, Object next) {
    return SLOT.compareAndSet(slots, index, expected, next);
  }
}
