/** The command line. */
@NullMarked
package dev.fenceline.sim.cli;

import org.jspecify.annotations.NullMarked;
