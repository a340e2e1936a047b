package dev.fenceline.sim.jvm.bind;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The releases of Java that are known to have an {@link Overlay}'s class, or one of its members. On
 * any other it may be missing.
 */
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Releases {
  int from() default 0;

  int to() default Integer.MAX_VALUE;
}
