/** {@code ForkJoinPool}, by its contract. */
@NullMarked
package dev.fenceline.sim.jdk.forkjoin;

import org.jspecify.annotations.NullMarked;
