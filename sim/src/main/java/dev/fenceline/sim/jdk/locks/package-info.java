/** Locks, conditions, semaphores and latches, by their contracts. */
@NullMarked
package dev.fenceline.sim.jdk.locks;

import org.jspecify.annotations.NullMarked;
