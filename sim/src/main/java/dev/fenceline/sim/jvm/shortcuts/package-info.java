/** All that the simulated JVM leaves out, and the record of what one check has leaned on. */
@NullMarked
package dev.fenceline.sim.jvm.shortcuts;

import org.jspecify.annotations.NullMarked;
