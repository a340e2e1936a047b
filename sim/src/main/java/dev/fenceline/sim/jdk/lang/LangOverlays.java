package dev.fenceline.sim.jdk.lang;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jvm.bind.Overlay;

/** Strings and enums, whose caches would race or whose code is for one JVM. */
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
        if (constant.name().equals(name)) {
          return constant;
        }
      }
      requireNonNull(name, "Name is null");
      throw new IllegalArgumentException(
          "No enum constant " + type.getCanonicalName() + "." + name);
    }
  }
}
