/** Tells people what happened in an execution, and which barrier would have prevented it. */
@NullMarked
package dev.fenceline.sim.explain;

import org.jspecify.annotations.NullMarked;
