/** Recognises a loop that waits, and nothing else. */
@NullMarked
package dev.fenceline.sim.jvm.loops;

import org.jspecify.annotations.NullMarked;
