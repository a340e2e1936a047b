/** The back end that finds every execution that a memory model allows. */
@NullMarked
package dev.fenceline.sim.explore;

import org.jspecify.annotations.NullMarked;
