/** Runs a workload on the machine, and says where its cache lines go. */
@NullMarked
package dev.fenceline.sim.profile;

import org.jspecify.annotations.NullMarked;
