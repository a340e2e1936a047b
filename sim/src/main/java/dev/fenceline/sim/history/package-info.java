/** Runs scenarios of operations on a concurrent object, and checks their histories and progress. */
@NullMarked
package dev.fenceline.sim.history;

import org.jspecify.annotations.NullMarked;
