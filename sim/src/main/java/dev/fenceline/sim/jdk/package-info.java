/**
 * The model of the JDK, with a package for each area.
 *
 * <p>An area has two kinds of code. <i>Guest</i> code is Java that runs only inside the simulator:
 * the overlays of JDK classes, and their helpers. <i>Intrinsics</i> run on the real JVM, in place
 * of native methods.
 */
@NullMarked
package dev.fenceline.sim.jdk;

import org.jspecify.annotations.NullMarked;
