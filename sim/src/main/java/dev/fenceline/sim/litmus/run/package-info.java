/** Runs a litmus test on a back end, and answers its question. */
@NullMarked
package dev.fenceline.sim.litmus.run;

import org.jspecify.annotations.NullMarked;
