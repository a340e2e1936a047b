/** Random numbers. */
@NullMarked
package dev.fenceline.sim.jdk.random;

import org.jspecify.annotations.NullMarked;
