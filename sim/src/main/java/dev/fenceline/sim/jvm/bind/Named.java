package dev.fenceline.sim.jvm.bind;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives an overlay's method the JDK's name for it, where Java forbids two that differ only in their
 * results.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Named {
  String value();
}
