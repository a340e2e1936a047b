/**
 * Runs your compiled Java through every execution that weak hardware allows. Mark a JUnit test
 * {@link dev.fenceline.sim.Simulated}, or use {@link dev.fenceline.sim.Simulator} from any other
 * framework. The packages below this one are not API.
 */
@NullMarked
package dev.fenceline.sim;

import org.jspecify.annotations.NullMarked;
