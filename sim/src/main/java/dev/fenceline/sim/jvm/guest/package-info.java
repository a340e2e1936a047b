/**
 * Code that runs inside the simulated JVM, and never on the real one: threads, waits and launchers,
 * written as plain Java over the few natives in {@code Vm}.
 */
@NullMarked
package dev.fenceline.sim.jvm.guest;

import org.jspecify.annotations.NullMarked;
