/** Reads jcstress tests from their annotations. jcstress itself is never loaded. */
@NullMarked
package dev.fenceline.sim.jcstress;

import org.jspecify.annotations.NullMarked;
