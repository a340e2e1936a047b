/** How fast the simulator is. */
@NullMarked
package dev.fenceline.bench.sim;

import org.jspecify.annotations.NullMarked;
