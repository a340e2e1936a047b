/** The clock, and timeouts. */
@NullMarked
package dev.fenceline.sim.jdk.time;

import org.jspecify.annotations.NullMarked;
