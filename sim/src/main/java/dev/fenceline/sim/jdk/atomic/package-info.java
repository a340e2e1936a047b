/** {@code Unsafe}, raw memory, and the access modes. */
@NullMarked
package dev.fenceline.sim.jdk.atomic;

import org.jspecify.annotations.NullMarked;
