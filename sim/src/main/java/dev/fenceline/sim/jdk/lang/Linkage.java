package dev.fenceline.sim.jdk.lang;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** What generated code and guest code need to reach fields, labels and strings. */
public final class Linkage {
  private Linkage() {}

  /** Whether the subject of a pattern switch matches an integer label. */
  static boolean hasIntValue(Object subject, int label) {
    return subject instanceof Number number
        ? number.intValue() == label
        : subject instanceof Character character && character == label;
  }

  static String fresh(String constant) {
    return new String(constant);
  }

  /** Returns an equal string that no other thread has had a hand in. */
  static @Nullable String ownCopy(@Nullable String text) {
    return text == null ? null : new String(text.toCharArray());
  }

  /** Returns what {@code Object.toString} does. */
  public static String identityOf(Object object) {
    return object.getClass().getName() + "@" + Integer.toHexString(object.hashCode());
  }

  public static VarHandle field(Class<?> owner, String name, Class<?> type) {
    try {
      return MethodHandles.lookup().findVarHandle(owner, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }
}
