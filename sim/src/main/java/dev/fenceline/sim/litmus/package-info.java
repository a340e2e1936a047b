/** The litmus front end: a parsed test, as a program of register machines. */
@NullMarked
package dev.fenceline.sim.litmus;

import org.jspecify.annotations.NullMarked;
