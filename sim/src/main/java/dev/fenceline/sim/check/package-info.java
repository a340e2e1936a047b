/** Runs a compiled test on a back end, and judges each execution. */
@NullMarked
package dev.fenceline.sim.check;

import org.jspecify.annotations.NullMarked;
