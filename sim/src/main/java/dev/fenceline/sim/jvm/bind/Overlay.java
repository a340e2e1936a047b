package dev.fenceline.sim.jvm.bind;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class whose members replace, or add to, those of a JDK class. In guest code, its name
 * then stands for that class. A method declared {@code native} is the JDK's own, and one such as
 * {@code originalNext} is the {@code next} that the overlay replaces.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Overlay {
  /** The JDK class, which need not exist in every release. */
  String value();

  /** Whether the JDK's static initialiser is dropped, and a use of its fields is unsupported. */
  boolean replacesState() default false;

  /** Whether it models a class that can also run as it is, and so is a shortcut. */
  boolean isModel() default false;
}
