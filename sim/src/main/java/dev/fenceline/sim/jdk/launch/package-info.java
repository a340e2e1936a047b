/** Starts a test and its threads, and records how they end. */
@NullMarked
package dev.fenceline.sim.jdk.launch;

import org.jspecify.annotations.NullMarked;
