/**
 * How a stand-in for a part of the JDK is declared, found, called, and verified against the running
 * JDK.
 */
@NullMarked
package dev.fenceline.sim.jvm.bind;

import org.jspecify.annotations.NullMarked;
