package dev.fenceline.sim.jdk.lang;

import dev.fenceline.sim.jvm.bind.Overlay;

/** Strings, enums and arrays, whose caches would race or whose code is for one JVM. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class LangOverlays {
  private LangOverlays() {}

  @Overlay("java.lang.String")
  static final class GuestString {
    /** With no cache, whose benign race would only multiply executions. */
    @Override
    @SuppressWarnings("EqualsHashCode")
    public int hashCode() {
      String text = (String) (Object) this;
      int hash = 0;
      for (int i = 0; i < text.length(); i++) {
        hash = 31 * hash + text.charAt(i);
      }
      return hash;
    }
  }

  @Overlay("java.lang.AbstractStringBuilder")
  static final class GuestBuilder {
    native GuestBuilder append(String text);

    public GuestBuilder append(float value) {
      return append(Float.toString(value));
    }

    public GuestBuilder append(double value) {
      return append(Double.toString(value));
    }
  }

  @Overlay("java.lang.Enum")
  static final class GuestEnum {
    @Override
    @SuppressWarnings("EqualsHashCode")
    public int hashCode() {
      return System.identityHashCode(this);
    }

    static Enum<?> valueOf(Class<? extends Enum<?>> type, String name) {
      for (Enum<?> constant : type.getEnumConstants()) {
        if (name.equals(constant.name())) {
          return constant;
        }
      }
      throw new IllegalArgumentException("No enum constant " + type.getName() + "." + name);
    }
  }

  /** The caller goes on to compare element by element, which is what the simulator must see. */
  @Overlay("jdk.internal.util.ArraysSupport")
  static final class GuestArraysSupport {
    static int vectorizedMismatch(Object a, long from, Object b, long to, int length, int scale) {
      return ~length;
    }
  }
}
